#include "matpick/audit.hpp"

#include <algorithm>

#include "audit/exact_reading.hpp"
#include "audit/verdict.hpp"
#include "catalog/catalog.hpp"
#include "catalog/conditions.hpp"
#include "core/base/json.hpp"
#include "core/base/text.hpp"
#include "core/rings/entry_ring.hpp"

namespace matpick {
namespace {

/// Ends the reading at the first non-member.
struct NonMemberFound {};

/// Names every option that decides which elements the set has.
std::string described_set(const Query& query) {
  const Request& request = query.request;
  std::string text = query.title();
  OptionSet left = ~(takes::generators | takes::digits | takes::exact | takes::budget);
  const auto add = [&](OptionSet option, const char* words, const std::string& value) {
    if (!value.empty()) text += words + shortened(value);
    left &= ~option;
  };
  add(takes::field, " over the field of order ", request.field);
  add(takes::norm, " with norm at most ", request.norm);
  add(takes::norm, " with squared norm at most ", request.norm2);
  add(takes::max_entry, " with entries at most ", request.max_entry);
  add(takes::radius, " with radius at most ", request.radius);
  add(takes::denominator, " with denominator at most ", request.denominator);
  add(takes::shear, " with shear norm at most ", request.shear);
  add(takes::det, " and determinant ", request.det);
  const std::string others = options_text(query, left);
  return others.empty() ? text : text + (text == query.title() ? " with " : " and ") + others;
}

std::string scalar_as_text(const Draw& draw, std::size_t index) {
  if (draw.misfits.contains(index)) return draw.misfits.at(index);
  if (!draw.reals.empty()) return json_number(draw.reals[index]);
  if (!draw.integers.empty()) return draw.integers[index].to_mpz().get_str();
  const ArbReal& ball = draw.balls[index];
  return arb_is_finite(ball.get()) != 0 ? ball.to_decimal(8) : "NaN";
}

std::string entry_as_text(const Draw& draw, const EntryRing& ring, std::size_t first) {
  const auto misfit = draw.misfits.lower_bound(first);
  if (ring.is_exact() && misfit != draw.misfits.end() && misfit->first < first + ring.width())
    return misfit->second;
  std::vector<std::string> coefficients;
  for (std::size_t at = first; at < first + ring.width(); at += ring.step()) {
    const std::string below = ring.has_fractions() ? scalar_as_text(draw, at + 1) : "1";
    coefficients.push_back(scalar_as_text(draw, at) + (below == "1" ? "" : "/" + below));
  }
  return ring.has_basis() ? json_array(coefficients) : coefficients[0];
}

/// As in jsonl, cut short if it is long.
std::string draw_as_text(const Draw& draw, const Layout& layout) {
  constexpr std::size_t longest = 160;
  const bool bad_cycles = layout.ring == Ring::permutation && draw.misfits.contains(0) &&
                          draw.misfits.at(0).starts_with('(');
  if (bad_cycles) return draw.misfits.at(0);
  const auto ring = ring_of(layout);
  std::string text = layout.is_vector ? "[" : "[[";
  for (std::size_t k = 0; k < layout.entries() && text.size() <= longest; ++k) {
    if (k > 0) text += k % layout.columns == 0 ? "],[" : ",";
    text += entry_as_text(draw, *ring, k * ring->width());
  }
  if (text.size() > longest) return text.substr(0, longest) + "...";
  return text + (layout.is_vector ? "]" : "]]");
}

/// `source` names a text for the place of a non-member.
AuditReport run_audit(const Query& query, const auditing::NullModel& model,
                      const std::string& source,
                      const std::function<void(const DrawReceiver&)>& read) {
  auditing::SampleSummary summary(model);
  AuditReport report{.set = described_set(query)};
  const auto receive = [&](const Draw& draw) {
    ++report.draws;
    const std::string flaw = summary.add(draw);
    if (flaw.empty()) return;
    const std::string place =
        draw.line == 0 ? source : source + ", line " + std::to_string(draw.line);
    report.non_member = {report.draws, place, draw_as_text(draw, model.layout), flaw};
    throw NonMemberFound();
  };
  const auto remark = [&](const std::string& text) { report.notes.push_back(text); };
  try {
    read({model.layout, model.precision, receive, remark});
  } catch (const NonMemberFound&) {
    report.p_value = 0;
    report.verdict = Verdict::not_a_member;
    report.stranger = report.non_member;
    return report;
  }
  if (report.draws == 0) {
    throw Error((source.empty() ? "the batch" : source) + " holds no sample; each must be " +
                shape_text(model.layout));
  }
  auditing::run_tests(query.request, model, summary, report);
  return report;
}

AuditReport audit_stream(const Request& set, ByteStream bytes) {
  constexpr std::size_t head_bytes = 1 << 20;
  const auto read = [&](const DrawReceiver& to) { read_draws(bytes, to); };
  const Query query = recognise(set);
  const auditing::NullModel model = auditing::null_model_of(query);
  const std::optional<Query> exact = auditing::with_exact_entries(query);
  const auto better =
      exact ? auditing::better_exact_model(*exact, model, bytes.peek(head_bytes)) : std::nullopt;
  if (!exact || !better) return run_audit(query, model, bytes.name(), read);
  AuditReport report = run_audit(*exact, *better, bytes.name(), read);
  report.notes.push_back("the entries were read as with {exact}, in "_msg +
                         ring_of(better->layout)->name);
  return report;
}

}  // namespace

AuditReport audit_file(const Request& set, const std::string& path) {
  if (path == "-" && set.generators == "-" && set.generators_text.empty()) {
    throw Error("the generators and the sample cannot both come from standard input");
  }
  return audit_stream(set, ByteStream::open(path));
}

AuditReport audit_bytes(const Request& set, std::string_view bytes, std::string_view name) {
  return audit_stream(set, ByteStream::of(bytes, name));
}

AuditReport audit(const Request& set, const Batch& batch) {
  Query query = recognise(set);
  if (batch.layout.ring == Ring::custom)
    query = auditing::with_exact_entries(query).value_or(query);
  return run_audit(query, auditing::null_model_of(query), "",
                   [&](const DrawReceiver& to) { read_draws(batch, to); });
}

}  // namespace matpick
