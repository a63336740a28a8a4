package io.github.fitsmapper.internal.io;

import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Takes the body of one answer into a spool, up to a limit, and shows whether it is still arriving. */
final class Download implements HttpResponse.BodySubscriber<Long> {
    private final Spool spool;
    private final CompletableFuture<Long> size = new CompletableFuture<>();
    private Flow.@Nullable Subscription subscription;
    private long limit;
    private long received = -1;

    Download(Spool spool) {
        this.spool = spool;
    }

    /** Begins the body. One that passes the limit is cut off, and gives a size above the limit. */
    synchronized Download upTo(long most) {
        limit = most;
        received = 0;
        return this;
    }

    /** Returns a number that grows while the answer arrives. */
    synchronized long progress() {
        return received;
    }

    /** Keeps what is still on its way out of the spool. */
    synchronized void stop() {
        size.cancel(false);
    }

    @Override
    public void onSubscribe(Flow.Subscription started) {
        subscription = started;
        started.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        try {
            buffers.forEach(this::take);
        } catch (RuntimeException e) {
            size.completeExceptionally(e);
        }
        if (size.isDone() && subscription != null) {
            subscription.cancel();
        }
    }

    private synchronized void take(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        if (!size.isDone()) {
            spool.write(bytes, 0, (int) Math.min(bytes.length, limit - received));
        }
        received += bytes.length;
        if (received > limit) {
            size.complete(received);
        }
    }

    @Override
    public void onError(Throwable failure) {
        size.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        size.complete(progress());
    }

    @Override
    public CompletionStage<Long> getBody() {
        return size;
    }
}
