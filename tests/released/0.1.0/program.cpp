// A user's program, written against release 0.1.0. It must go on printing program.txt unchanged.
#include <iostream>
#include <matpick/audit.hpp>
#include <matpick/compact.hpp>
#include <matpick/error.hpp>
#include <matpick/modular.hpp>
#include <matpick/monitor.hpp>
#include <matpick/output.hpp>
#include <matpick/sample.hpp>
#include <matpick/sets.hpp>
#include <matpick/symmetric_spaces.hpp>
#include <matpick/version.hpp>

namespace {

class Counter final : public matpick::Sampler {
 public:
  Counter()
      : Sampler(matpick::Layout::vector(matpick::Ring::integer, matpick::Storage::word, 1), {}) {}
  void draw(std::uint64_t seed, std::uint64_t start, std::size_t count,
            matpick::Slot out) const override {
    for (std::size_t k = 0; k < count; ++k) out.set(k, static_cast<std::int64_t>(seed + start + k));
  }
};

void print(std::string_view text) { std::cout << text; }

void append_zero(std::string& text) { text += '0'; }

void use_requests() {
  matpick::Request request{.set = "SL(3,Z)", .norm = std::to_string(10), .method = "pivot-row"};
  append_zero(request.norm);
  const std::string bound = request.norm.empty() ? std::string("none") : request.norm;
  request.norm = std::string_view("1e3");
  request.norm2 = {};
  std::cout << bound << " " << request.norm + "!"
            << " " << (request.norm == "1e3") << "\n";
  const auto sampler = matpick::make_sampler(request);
  std::cout << sampler->plan().method << " " << to_string(sampler->plan().guarantee) << "\n";
  matpick::write_samples(*sampler, {.seed = 7, .count = 2}, matpick::Format::gap, print);
  matpick::Batch batch = matpick::sample(*sampler, {.seed = 7, .start = 1});
  sampler->draw(7, 2, 1, batch.slot(0));
  std::cout << batch.integer(0, 8).get_str() << " " << batch.real(0, 0) << "\n";
  matpick::write_samples(Counter(), {.seed = 5, .count = 2}, matpick::Format::jsonl, print);
  try {
    matpick::make_sampler({.set = "SL(2,6)"});
  } catch (const matpick::Error& error) {
    std::cout << (error.kind() == matpick::Error::Kind::request) << "\n";
  }
}

void use_verbs() {
  std::cout << matpick::count({.set = "Sp(4,Z)", .norm2 = "10"}).get_str() << "\n";
  matpick::write_list({.set = "SL(2,Z)", .norm2 = "2"}, matpick::Format::csv, print);
  std::cout << matpick::reduce({.set = "SL(2,Z)"}, "0.3+0.01i") << "\n";
  const auto [json, svg] = matpick::domain({.set = "Hecke(4)"});
  std::cout << json.substr(0, 34) << svg.size() << "\n";
  const auto [matrix, x, y] = matpick::reduce_modular(mpq_class(1, 3), mpq_class(1, 100));
  std::cout << x.get_str() << " " << y.get_str() << " " << matpick::modular_word(matrix).size()
            << "\n";
  const auto reduced = matpick::lll_reduce(matpick::RationalMatrix{{5, 7}, {7, 10}});
  std::cout << (reduced.point == matpick::RationalMatrix::identity(2)) << " "
            << matpick::sums_of_two_squares(25) << "\n";
}

void use_audit() {
  const matpick::Request set{.set = "SL(2,3)"};
  const matpick::Monitor monitor{[] { return false; }, nullptr, nullptr};
  const matpick::MonitorScope scope(monitor);
  const matpick::AuditReport fair =
      matpick::audit(set, matpick::sample(*matpick::make_sampler(set), {.seed = 1, .count = 2000}));
  const matpick::AuditReport wrong = matpick::audit_bytes(set, "[[1,1],[1,1]]");
  const matpick::Stranger stranger = wrong.stranger.value_or(matpick::Stranger{});
  std::cout << fair.consistent << " " << fair.draws << " " << wrong.consistent << " "
            << stranger.number << " " << !matpick::version().empty() << "\n";
}

}  // namespace

int main() {
  use_requests();
  use_verbs();
  use_audit();
}
