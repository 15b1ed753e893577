# The orders of uniform elements of Sp(4,5). With matpick on the PATH: gap -q element_orders.g
file := Filename(DirectoryTemporary(), "sample.g");;
Exec(Concatenation("matpick sample 'Sp(4,5)' -n 1000 --seed 1 -o ", file));
sample := ReadAsFunction(file)();;

group := Sp(4,5);;
Print("all in Sp(4,5): ", ForAll(sample, m -> m in group), "\n");
Print("orders and how often: ", Collected(List(sample, Order)), "\n");
QUIT;
