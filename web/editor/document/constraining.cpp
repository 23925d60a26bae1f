#include "web/editor/document/constraining.hpp"

#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/field.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/splice.hpp"
#include "web/editor/document/ranges.hpp"
#include "web/editor/shapes/scaling.hpp"

namespace leeway {
namespace {

constexpr const char* rangeHint = "Such as 40 +- 0.5 or 40 +0.2/-0.1 or [39, 41] or <= 10";
constexpr const char* sizeHint =
    "Such as 8 H7 or 8 +0.2 or 5/16 in. Begin with Ø or R to say which";
constexpr const char* zoneHint = "The zone's diameter, such as 0.2, or 0.2 mmc with a bonus";
constexpr const char* centresHint =
    "Between centres. For edge to edge, begin with gap: gap 5 +- 0.1";

/// A text in which `horizontal(B, A)` and `horizontal(A, B)` are alike.
std::string unordered(const Line& line) {
  const Statement& statement = line.statement;
  std::optional<Application> application = applicationOf(statement);
  if (!application) {
    return std::string(line.slice(statement.terms[0].span));
  }
  const Form& form = *application->form;
  std::vector<std::string>& names = application->arguments;
  if (form.takes == "LL" && form.yields == Yields::Relation) {
    std::sort(names.begin(), names.begin() + 2);
    std::sort(names.begin() + 2, names.end());
    if (std::tie(names[2], names[3]) < std::tie(names[0], names[1])) {
      std::rotate(names.begin(), names.begin() + 2, names.end());
    }
  } else if (names.size() == 2 && form.takes[0] == form.takes.back() &&
             form.yields != Yields::Direction) {
    sortStably(names);
  }
  return application->text();
}

/// The line of a relation like `text`, or of a dimension of the same quantity; or 0.
int lineLike(const Document& document, const std::string& text) {
  const Line wanted = readSketch(text).line(1);
  const std::string likeness = unordered(wanted);
  const bool dimension = wanted.statement.kind == StatementKind::Constraint &&
                         literalValue(wanted.statement.ranges[0].terms[0]);
  for (const Annotation& annotation : document.figure.annotations) {
    const Line& line = document.sketch.line(annotation.line);
    if (line.statement.kind != wanted.statement.kind) {
      continue;
    }
    if (line.code() == wanted.code()) {
      return annotation.line;
    }
    const bool comparable = dimension ? annotation.kind != AnnotationKind::Relation
                                      : wanted.statement.kind == StatementKind::Relation;
    if (comparable && unordered(line) == likeness) {
      return annotation.line;
    }
  }
  return 0;
}

/// The value that an expression has in the drawing.
double drawnValue(const Editor& editor, const std::string& quantity, const Offer& offer = {}) {
  Sketch sketch = editor.sketch();
  nameArcs(sketch, offer);
  sketch.append("measure " + freshName(sketch, StatementKind::Measure) + " = " + quantity);
  const System system = lower(sketch);
  const std::vector<double> values = outputsAt(system, editor.solution().variables);
  const auto measure =
      findIf(system.outputs, [&](const Output& output) { return output.line == sketch.size(); });
  return values[measure - system.outputs.begin()];
}

std::string startingRange(const Editor& editor, const std::string& quantity, Yields yields) {
  return defaultRange(drawnValue(editor, quantity), yields,
                      sizeOfDrawing(editor.figure(), editor.drawing()));
}

FieldRequest fieldAtLabel(Workspace& workspace, int line, std::string text, std::string label,
                          const char* hint) {
  Vec2 at = workspace.viewport.area.centre();
  for (const Mark& mark : workspace.picture().marks) {
    if (mark.line == line && !mark.box.isEmpty()) {
      at = workspace.viewport.area.clamp(workspace.viewport.toScreen(mark.box.centre()));
    }
  }
  return {at.x, at.y, std::move(text), std::move(label), hint};
}

/// An edit after which the drawing is still in view, if it was before.
void editInView(Workspace& workspace, const SketchChange& change) {
  const bool wasInView = workspace.allInView();
  workspace.editor.edit(change);
  if (wasInView) {
    workspace.keepInView();
  }
}

/// The edit that gives a quantity the range `field`. `drawn` is its value if it had none, or else
/// 0.
void editSize(Workspace& workspace, double drawn, Yields yields, const Field& field,
              const SketchChange& change) {
  const bool isLength = yields == Yields::Length || yields == Yields::SignedLength;
  const bool isBound = field.range && !field.range->twoSided();
  if (drawn == 0 || !isLength || isBound ||
      !editToScale(workspace, drawn, nominalOf(workspace.editor.committed().sketch, field),
                   change)) {
    editInView(workspace, change);
  }
}

/// Writes out what the quantity on `line` would leave open: the side of a gap, and that a plain
/// circle with a bonus tolerance is a hole.
void sayOutright(Sketch& sketch, int line) {
  const Statement& statement = sketch.statement(line);
  const Term& left = statement.terms[0];
  if (left.kind == TermKind::Call && left.text == "gap") {
    saySides(sketch, lower(sketch));
  } else if (statement.kind == StatementKind::Constraint && left.text == "position" &&
             !left.args.empty() && statement.ranges[0].modifier != Modifier::None) {
    const int circle = sketch.declaration(left.args[0].text);
    const Statement* declared = circle == 0 ? nullptr : &sketch.statement(circle);
    if (declared != nullptr && declared->kind == StatementKind::Circle &&
        declared->material == Material::Unsaid) {
      Splice(sketch.line(circle))
          .replace({declared->span.begin, declared->nameSpan.begin}, "hole ")
          .applyTo(sketch, circle);
    }
  }
}

bool isSize(const std::string& quantity) {
  const Term left = readSketch(quantity + " = 0").statement(1).terms[0];
  return left.kind == TermKind::Member && (left.args[0].text == "r" || left.args[0].text == "d");
}

const char* fieldHintFor(const std::string& quantity) {
  if (quantity.starts_with("position(")) {
    return zoneHint;
  }
  return isSize(quantity) ? sizeHint : rangeHint;
}

/// A dimension as it was typed. A sign before it may have changed its quantity.
struct TypedDimension {
  std::string quantity;
  Field field;
};

TypedDimension readDimensionOf(const Sketch& sketch, std::string quantity, Yields yields,
                               std::string typed) {
  // A frame shows only the zone's diameter, so that is all that need be typed.
  const bool zone = quantity.starts_with("position(");
  const std::size_t digit = typed.find_first_of("0123456789.");
  if (zone && digit != std::string::npos && typed.find_first_of("<>=[") == std::string::npos &&
      typed.find("..") == std::string::npos && typed.find("≤") == std::string::npos) {
    typed.insert(digit, "<= ");
  }
  const bool size = isSize(quantity);
  const Field field = readTyped(sketch, typed, yields, size || zone);
  if (size) {
    quantity.back() = field.isDiameter(quantity.back() == 'd') ? 'd' : 'r';
  }
  return {quantity, field};
}

void askForSize(Workspace& workspace, int line) {
  const Line& written = workspace.editor.sketch().line(line);
  const std::string name = written.statement.name;
  const bool sized = !written.statement.ranges.empty();
  const bool byDiameter = !sized || written.statement.byDiameter;
  const std::string start =
      sized ? rangeText(written) : startingRange(workspace.editor, name + ".d", Yields::Length);
  const double drawnRadius = sized ? 0 : drawnValue(workspace.editor, name + ".r");
  workspace.ask(fieldAtLabel(workspace, line, start,
                             (byDiameter ? "Diameter of " : "Radius of ") + name, sizeHint),
                [&workspace, line, byDiameter, drawnRadius](const std::string& typed) {
                  const Field field =
                      readTyped(workspace.editor.sketch(), typed, Yields::Length, true);
                  const bool diameter = field.isDiameter(byDiameter);
                  editSize(workspace, drawnRadius * (diameter ? 2 : 1), Yields::Length, field,
                           [&](Sketch& sketch) { setSize(sketch, line, field.text, diameter); });
                });
}

void addRelation(Workspace& workspace, const Offer& offer) {
  std::vector<std::string> fresh = offer.texts;
  std::erase_if(fresh, [&](const std::string& text) {
    return lineLike(workspace.editor.document(), text) != 0;
  });
  if (fresh.empty()) {
    workspace.say(offer.texts[0] + " is already there.");
    return;
  }
  editInView(workspace, [&](Sketch& sketch) {
    for (const std::string& text : fresh) {
      sketch.append(text);
    }
    if (offer.name == "tangent") {
      saySides(sketch, lower(sketch));
    }
  });
}

void askForDimension(Workspace& workspace, const Offer& offer) {
  Editor& editor = workspace.editor;
  const std::string& quantity = offer.texts[0];
  const double value = drawnValue(editor, quantity, offer);
  std::string start =
      defaultRange(value, offer.yields, sizeOfDrawing(editor.figure(), editor.drawing()));
  if (offer.name == "position") {
    start = "<= " + start.substr(start.rfind(' ') + 1);
  }
  const auto adding = [offer](const std::string& statement) {
    return [offer, statement](Sketch& sketch) {
      nameArcs(sketch, offer);
      sayOutright(sketch, sketch.append(statement));
    };
  };
  // A coordinate says where a sketch is, not how large.
  const bool isCoordinate = offer.name == "x" || offer.name == "y" || offer.name == "z";
  const double drawn = isCoordinate || offer.name == "gap" || offer.name == "position" ? 0 : value;
  editor.preview(adding(constraintStatement(quantity, start)));
  const char* hint = offer.edgeToEdge.empty() ? fieldHintFor(quantity) : centresHint;
  workspace.ask(fieldAtLabel(workspace, editor.sketch().size(), start, quantity, hint),
                [&workspace, adding, offer, drawn](const std::string& typed) {
                  constexpr std::string_view gap = "gap ";
                  const Sketch& sketch = workspace.editor.sketch();
                  const bool edges = !offer.edgeToEdge.empty() && typed.starts_with(gap);
                  const auto [left, field] =
                      edges ? readDimensionOf(sketch, offer.edgeToEdge, Yields::SignedLength,
                                              typed.substr(gap.size()))
                            : readDimensionOf(sketch, offer.texts[0], offer.yields, typed);
                  editSize(workspace, left == offer.texts[0] ? drawn : 0, offer.yields, field,
                           adding(constraintStatement(left, field.text)));
                });
}

} // namespace

void constrain(Workspace& workspace, const Offer& offer) {
  Editor& editor = workspace.editor;
  const std::string& text = offer.texts[0];
  const int circle = text.ends_with(".r") || text.ends_with(".d")
                         ? editor.sketch().declaration(text.substr(0, text.size() - 2))
                         : 0;
  editor.selection().clear();
  if (offer.yields == Yields::Relation) {
    addRelation(workspace, offer);
  } else if (circle != 0 && editor.sketch().statement(circle).kind == StatementKind::Circle) {
    askForRange(workspace, circle);
  } else if (const int line = lineLike(editor.document(), text + " = 0"); line != 0) {
    askForRange(workspace, line);
  } else {
    askForDimension(workspace, offer);
  }
}

void addMeasure(Workspace& workspace, const Offer& offer) {
  Editor& editor = workspace.editor;
  editor.edit([&](Sketch& sketch) {
    sketch.append("measure " + freshName(sketch, StatementKind::Measure) + " = " + offer.texts[0]);
    nameArcs(sketch, offer);
    sayOutright(sketch, sketch.size());
  });
  editor.selection().set({editor.sketch().size()});
  if (!offer.edgeToEdge.empty()) {
    workspace.say("Measured between centres. Measure again (M) for edge to edge.");
  }
}

bool measureEdgeToEdge(Editor& editor, const Offer& added) {
  const int line = editor.selection().only();
  if (line == 0 || added.edgeToEdge.empty() ||
      editor.sketch().statement(line).kind != StatementKind::Measure ||
      editor.sketch().line(line).slice(editor.sketch().statement(line).terms[0].span) !=
          added.texts[0]) {
    return false;
  }
  editor.edit([&](Sketch& sketch) {
    Splice(sketch.line(line))
        .replace(sketch.statement(line).terms[0].span, added.edgeToEdge)
        .applyTo(sketch, line);
    sayOutright(sketch, line);
  });
  return true;
}

void askForRange(Workspace& workspace, int line) {
  const Line& written = workspace.editor.sketch().line(line);
  const Statement& statement = written.statement;
  if (statement.kind == StatementKind::Circle) {
    askForSize(workspace, line);
    return;
  }
  const Yields yields = yieldsOf(statement);
  if (statement.kind == StatementKind::Constraint) {
    const std::string quantity(written.slice(statement.terms[0].span));
    workspace.ask(
        fieldAtLabel(workspace, line, rangeText(written), quantity, fieldHintFor(quantity)),
        [&workspace, line, yields, quantity](const std::string& typed) {
          const TypedDimension dimension =
              readDimensionOf(workspace.editor.sketch(), quantity, yields, typed);
          editInView(workspace, [&](Sketch& sketch) {
            setRange(sketch, line, dimension.field.text);
            if (dimension.quantity != quantity) {
              Splice(sketch.line(line))
                  .replace(sketch.statement(line).terms[0].span, dimension.quantity)
                  .applyTo(sketch, line);
            }
            sayOutright(sketch, line);
          });
        });
    return;
  }
  const bool isSpec = statement.kind == StatementKind::Measure;
  const std::string label =
      isSpec ? "Spec of " + statement.name + " (leave empty for none)" : statement.name;
  workspace.ask(fieldAtLabel(workspace, line, rangeText(written), label, rangeHint),
                [&workspace, line, yields, isSpec](const std::string& typed) {
                  const bool none = isSpec && typed.find_first_not_of(' ') == std::string::npos;
                  const std::string range =
                      none ? "" : readTyped(workspace.editor.sketch(), typed, yields, false).text;
                  editInView(workspace, [&](Sketch& sketch) { setRange(sketch, line, range); });
                });
}

ToleranceScrub::ToleranceScrub(Workspace& workspace, int line)
    : workspace_(workspace), line_(toleranceLine(workspace.editor.sketch(), line)),
      original_(workspace.editor.document()),
      size_(sizeOfDrawing(workspace.editor.figure(), workspace.editor.drawing())) {}

bool ToleranceScrub::applies(const Document& document, int line) {
  return scaledRange(document, toleranceLine(document.sketch, line), 1, 1).has_value();
}

void ToleranceScrub::moveTo(double pixels) {
  constexpr double pixelsToDouble = 50;
  Editor& editor = workspace_.editor;
  const auto range = scaledRange(
      original_, line_, std::exp2(std::clamp(pixels / pixelsToDouble, -12.0, 12.0)), size_);
  if (range && *range != rangeText(editor.sketch().line(line_))) {
    editor.preview([&](Sketch& sketch) { setRange(sketch, line_, *range); });
  }
}

} // namespace leeway
