package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class CallTest {
    /** HotSpot's default for {@code FreqInlineSize}. */
    private static final int MAX_INLINED_BYTES = 325;

    @Test
    void theWrapperIsTooLongToBeInlinedIntoCallers() throws IOException {
        Label end = new Label();
        try (InputStream in = Call.class.getResourceAsStream("Call.class")) {
            ClassReader reader = new ClassReader(in);
            reader.accept(
                    new ClassVisitor(Opcodes.ASM9, new ClassWriter(reader, 0)) {
                        @Override
                        public MethodVisitor visitMethod(
                                int access, String name, String type, String generic, String[] thrown) {
                            MethodVisitor next = super.visitMethod(access, name, type, generic, thrown);
                            return name.equals("inside") ? labellingTheEnd(next, end) : next;
                        }
                    },
                    0);
        }
        assertTrue(end.getOffset() > MAX_INLINED_BYTES, end.getOffset() + " bytes");
    }

    private static MethodVisitor labellingTheEnd(MethodVisitor next, Label end) {
        return new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitMaxs(int stack, int locals) {
                visitLabel(end);
                super.visitMaxs(stack, locals);
            }
        };
    }
}
