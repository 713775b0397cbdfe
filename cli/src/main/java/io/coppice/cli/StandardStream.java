package io.coppice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** Standard output or error, in UTF-8. It remembers why a write failed, which a plain {@link PrintWriter} does not. */
final class StandardStream extends PrintWriter {
    private final Descriptor descriptor;

    StandardStream(FileDescriptor stream) {
        this(new Descriptor(stream));
    }

    private StandardStream(Descriptor descriptor) {
        super(new BufferedWriter(new OutputStreamWriter(descriptor, UTF_8)));
        this.descriptor = descriptor;
    }

    String causeOfError() {
        return descriptor.cause;
    }

    private static final class Descriptor extends FileOutputStream {
        private String cause = "it is closed";

        Descriptor(FileDescriptor stream) {
            super(stream);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                super.write(bytes, offset, length);
            } catch (IOException e) {
                cause = String.valueOf(e.getMessage());
                throw e;
            }
        }
    }
}
