
#include "core/lists/lists.hpp"
#include "core/model/syntax/functions.hpp"
#include "core/model/text/tokens.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

constexpr std::string_view commaMend =
    "write a decimal point, or separate the entries with semicolons, as in [39,5; 40,5].";

/// The commas that stand directly within one pair of brackets, or within none.
struct CommaGroup {
  int open = -1;
  /// Commas may separate entries here.
  bool list = false;
  /// The most commas that a list of this kind has.
  int separators = 2;
  /// Indices of the commas that touch digits on both sides.
  std::vector<int> tight;
  int commas = 0;
  bool spaced = false;
};

bool isWhole(const Token& token) {
  return allOf(token.text, [](char c) { return isDigit(c); });
}

class CommaReader {
public:
  CommaReader(const std::vector<Token>& tokens, const Source& source)
      : tokens_(tokens), source_(source) {}

  /// The indices of the decimal commas, in ascending order.
  std::vector<int> run() {
    std::vector<CommaGroup> open(1);
    for (int i = 0; i < static_cast<int>(tokens_.size()); ++i) {
      const Token& token = tokens_[i];
      if (token.is("(") || token.is("[")) {
        open.push_back(groupAt(i));
      } else if ((token.is(")") || token.is("]")) && open.size() > 1) {
        close(open.back(), i);
        open.pop_back();
      } else if (token.is(";") || token.is("..")) {
        open.back().list = open.back().list && token.is("..") && !tokens_[open.back().open].is("[");
      } else if (token.is(",")) {
        note(open.back(), i);
      }
    }
    close(open.front(), -1);
    sortStably(decimals_);
    for (const int comma : decimals_) {
      refuseThousands(comma);
    }
    return decimals_;
  }

private:
  CommaGroup groupAt(int open) const {
    const bool called = open > 0 && tokens_[open - 1].kind == TokenKind::Name;
    const Function* function = called ? functionNamed(lowerCase(tokens_[open - 1].text)) : nullptr;
    if (tokens_[open].is("(") && function != nullptr) {
      return {.open = open, .list = function->arguments > 1, .separators = 1};
    }
    return {.open = open, .list = called || tokens_[open].is("[")};
  }

  void note(CommaGroup& group, int comma) const {
    ++group.commas;
    const Token& after = tokens_[comma + 1];
    group.spaced = group.spaced || !tokens_[comma].touches(after);
    if (comma == 0 || after.kind != TokenKind::Number || !isDigit(after.text.front())) {
      return;
    }
    const Token& before = tokens_[comma - 1];
    const bool touching = before.touches(tokens_[comma]) && tokens_[comma].touches(after);
    const bool pointed = !isWhole(before) || after.text.find('.') != std::string::npos;
    if (before.kind == TokenKind::Number && touching && !(pointed && group.list)) {
      group.tight.push_back(comma);
    }
  }

  void close(const CommaGroup& group, int closing) {
    if (group.tight.empty()) {
      return;
    }
    const Span pair = pairAt(group.tight.front());
    // `(0,5)` on its own could as well be meant as a position or a range.
    const bool alone = closing == group.open + 4 &&
                       (group.open == 0 || tokens_[group.open - 1].kind != TokenKind::Name);
    if (group.list ? group.spaced || group.commas > group.separators : alone) {
      source_.fail(pair.begin, source_.quote(pair) +
                                   " could be two entries or a number with a decimal comma. Put a "
                                   "space after a separator; for a number, " +
                                   std::string(commaMend));
    }
    if (!group.list) {
      appendAll(decimals_, group.tight);
    }
  }

  Span pairAt(int comma) const {
    return {tokens_[comma - 1].span.begin, tokens_[comma + 1].span.end};
  }

  /// 27,645 is a decimal, but 1,000 on its own, or 1,250 beside 0.5, may well be thousands.
  void refuseThousands(int comma) const {
    const Token& before = tokens_[comma - 1];
    const Token& after = tokens_[comma + 1];
    const bool chained = isInSorted(decimals_, comma + 2);
    const auto pointed = [](const Token& token) {
      return token.kind == TokenKind::Number && token.text.find('.') != std::string::npos;
    };
    bool doubtful = before.text.size() <= 3 && before.text.front() != '0' && isWhole(after) &&
                    after.text.size() == 3;
    doubtful = doubtful &&
               ((decimals_.size() == 1 && after.text.ends_with("00")) || anyOf(tokens_, pointed));
    if (chained || doubtful || !isWhole(before) || pointed(after)) {
      source_.fail(before.span.begin,
                   "In " + source_.quote(pairAt(comma)) +
                       " the comma could be a decimal comma or a thousands separator. Write the "
                       "number without grouping and with a decimal point, as in 1250.5.");
    }
  }

  const std::vector<Token>& tokens_;
  Source source_;
  std::vector<int> decimals_;
};

} // namespace

std::vector<Token> joinDecimalCommas(std::vector<Token> tokens, const Source& source) {
  const std::vector<int> decimals = CommaReader(tokens, source).run();
  if (decimals.empty()) {
    return tokens;
  }
  std::vector<Token> joined;
  for (int i = 0; i < static_cast<int>(tokens.size()); ++i) {
    if (isInSorted(decimals, i)) {
      const Token& fraction = tokens[++i];
      joined.back().text += "." + fraction.text;
      joined.back().span.end = fraction.span.end;
    } else {
      joined.push_back(std::move(tokens[i]));
    }
  }
  return joined;
}

std::string decimalCommaHint(std::string_view text) {
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == ',' && isDigit(text[i - 1]) && isDigit(text[i + 1])) {
      return " If a decimal comma was meant, " + std::string(commaMend);
    }
  }
  return "";
}

} // namespace leeway
