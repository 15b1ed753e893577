// A user's program, written against release 0.3.0. It must go on printing program.txt unchanged.
#include <matpick/matpick.h>

#include <array>
#include <iostream>
#include <matpick/matpick.hpp>

namespace {

namespace mp = matpick;

void print(std::string_view text) { std::cout << text; }

template <typename Value>
void print_one(const mp::Distribution<Value>& distribution) {
  std::cout << distribution.plan().method << " ";
  mp::write_batch(distribution.sample({.seed = 3}).batch(), mp::Format::jsonl, print);
}

void use_new_sets() {
  print_one(mp::braids(4, mp::shear(30), {.method = "strands", .words = true}));
  print_one(mp::punctured_mapping_classes(2, 1, mp::shear(100), {.method = "strands"}));
  print_one(mp::rational_special_orthogonal(5, mp::denominator(9), {.method = "neighbours"}));
  print_one(mp::symplectic(4, mp::norm(1000), {.stream_version = 3}));
  print_one(mp::uniform(mp::exact(mp::hecke(5)), mp::norm(100), {.method = "geometric"}));
  print_one(mp::uniform(mp::bianchi(2), mp::norm(20), {.method = "geometric", .kernel = "0,0,1"}));
  const auto signs = mp::generated_by({{{0, 1}, {1, 0}}, {{-1, 0}, {0, 1}}});
  print_one(mp::uniform(signs, {.method = "stabiliser-chain"}));
  std::cout << mp::reduce(mp::modular_group(), "0.3+2i").inside() << "\n";
}

void use_conditions() {
  print_one(mp::special_linear(3, mp::norm(100), {.method = "thin-pairs", .inverse_norm = 100}));
  print_one(mp::special_linear(2, mp::norm(1000),
                               {.method = "class-rows", .mod = 5, .residue = "[[2,1],[1,1]]"}));
  mp::Request request{.set = "Mat(2,3,5)", .method = "factors"};
  mp::set_option(request, "rank", "1");
  const auto sampler = mp::make_sampler(request);
  std::cout << mp::plan_of(request).method << " ";
  mp::write_batch(mp::sample(*sampler, {.seed = 1, .count = 2, .distinct = true}), mp::Format::json,
                  print);
}

void use_errors() {
  try {
    mp::make_sampler({.norm = 9, .generators_text = "[[1,2],[0,1]]\n[[1,0],[2,q]]"});
  } catch (const mp::Error& error) {
    std::cout << error.argument() << " " << error.place().line << "\n";
  }
}

void use_the_c_interface() {
  matpick_request* request = matpick_request_new("SL(2,Z)");
  matpick_request_set(request, "norm", "10");
  char* text = matpick_run(request, "count");
  std::cout << text << "\n";
  matpick_free(text);

  matpick_request_set(request, "method", "pivot-row");
  matpick_sampler* sampler = matpick_sampler_new(request);
  std::array<std::int64_t, 4> out{};
  std::cout << matpick_sample_int64(sampler, 1, 0, 1, out.data()) << " " << out[0] << " "
            << matpick_sampler_rows(sampler) << " ";
  char** entries = matpick_sample_strings(sampler, 1, 0, 1);
  std::cout << entries[3] << " " << matpick_request_set(request, "nrom", "1") << " "
            << (matpick_last_status() == MATPICK_REQUEST_ERROR) << "\n";
  matpick_free(static_cast<void*>(entries));
  matpick_sampler_free(sampler);
  matpick_request_free(request);
}

}  // namespace

int main() {
  use_new_sets();
  use_conditions();
  use_errors();
  use_the_c_interface();
}
