\\ The Galois groups of uniform elements of SL(4,Z). With matpick on the PATH: gp -q galois_groups.gp
system("matpick sample 'SL(4,Z)' --norm 8 -n 500 --seed 1 -o sl4.gp");
sample = read("sl4.gp");

group(m) = my(p = charpoly(m)); if(polisirreducible(p), polgalois(p)[4], "reducible");
print("determinants: ", Set(apply(matdet, sample)));
print("groups and how often: ", matreduce(apply(group, sample)));
quit
