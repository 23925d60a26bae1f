#include "web/features/teach/logic/course.hpp"

#include "core/lists/lists.hpp"
#include "web/features/motion/logic/driving.hpp"

namespace leeway {

bool Course::open(std::string_view name) {
  const auto found = findIf(lessons_, [&](const Lesson& lesson) { return lesson.name == name; });
  if (found == lessons_.end()) {
    return false;
  }
  editor_.load(found->model);
  current_ = &*found;
  opening_ = editor_.opening();
  openedText_ = editor_.text();
  conclusion_.reset();
  stepper_.settings = found->stepper.value_or(StepperSettings());
  stepper_.grain = found->grain;
  stepper_.pane = found->pane;
  stepper_.setOpen(found->stepper.has_value());
  return true;
}

void Course::sync() {
  if (editor_.opening() != opening_) {
    current_ = nullptr;
    conclusion_.reset();
  }
  if (current_ == nullptr || isPassed() || editor_.solve().moving()) {
    return;
  }
  const auto holds = [&](const Lesson::Check& check) {
    const std::optional<Fact> found = fact(check.fact);
    return found && check.range.contains(found->value);
  };
  if (allOf(current_->checks, holds)) {
    conclusion_ = filled(current_->conclusion);
  }
}

std::optional<Fact> Course::fact(std::string_view query) const {
  if (query == "edited") {
    return editor_.text() != openedText_ ? Fact{1, "yes"} : Fact{0, "no"};
  }
  if (driving_ != nullptr) {
    driving_->sync();
    if (std::optional<Fact> swept = sweptFactOf(query, driving_->job())) {
      return swept;
    }
  }
  return factOf(query, editor_, stepper_);
}

std::string Course::filled(std::string_view text) const {
  std::string result;
  for (auto open = text.find('{'); text.find('}', open) != std::string_view::npos;
       open = text.find('{')) {
    const auto close = text.find('}', open);
    const std::optional<Fact> found = fact(text.substr(open + 1, close - open - 1));
    result += text.substr(0, open);
    result += found ? found->text : "…";
    text.remove_prefix(close + 1);
  }
  return result += text;
}

} // namespace leeway
