#include "core/answers/formula_text.hpp"
#include "core/answers/json_parts.hpp"
#include "core/answers/question.hpp"
#include "core/contract/linearization/linearization.hpp"
#include "core/drawing/text.hpp"

namespace leeway {

namespace {

class SeparableAnswer : public Answer, private Job {
public:
  explicit SeparableAnswer(System system) : system_(std::move(system)) {}

  Job& job() override { return *this; }
  bool isPositive() const override { return true; }

  std::string json() const override {
    Json object{{"unknowns", names_}, {"slacks", slacks_}, {"rows", Json::array()}};
    for (const auto& [line, text] : rows_) {
      object["rows"].push_back({{"line", line}, {"text", text}});
    }
    return object.dump();
  }

  std::string table(const Sketch& sketch) const override {
    std::string text =
        plural(std::ssize(rows_), "row") + " in " + plural(std::ssize(names_), "unknown") + ".\n";
    int previous = 0;
    for (const auto& [line, row] : rows_) {
      text += std::exchange(previous, line) == line ? "" : "\n" + citeLine(sketch, line) + "\n";
      text += "  " + row + "\n";
    }
    text += slacks_.empty() ? "" : "\nSlacks:\n";
    for (const std::string& slack : slacks_) {
      text += "  " + slack + "\n";
    }
    return text;
  }

private:
  Task<> run() override {
    const SeparableForm form(system_);
    names_ = unknownNames(system_, form);
    for (const SeparableRow& row : form.rows()) {
      rows_.emplace_back(system_.rows[row.source].line, separableRowText(row, names_));
      if (const int last = row.terms.empty() ? 0 : row.terms.back().unknown; form.isSlack(last)) {
        const bool isUpperLimit = system_.rows[row.source].range.upper.has_value();
        slacks_.push_back(names_[last] + (isUpperLimit ? " >= 0" : " <= 0"));
      }
      co_await spend(1000);
    }
  }

  System system_;
  std::vector<std::string> names_;
  std::vector<std::string> slacks_;
  /// Each with its line.
  std::vector<std::pair<int, std::string>> rows_;
};

} // namespace

Question separableQuestion() {
  return {"separable",
          "The constraints as sums of functions of one unknown each",
          {},
          [](System system, const Flags& /*flags*/) -> std::unique_ptr<Answer> {
            return std::make_unique<SeparableAnswer>(std::move(system));
          }};
}

} // namespace leeway
