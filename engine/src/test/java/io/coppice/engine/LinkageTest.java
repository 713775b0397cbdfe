package io.coppice.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The engine is compiled for Java 21 against the library of a later JDK, so the compiler does not see a member that 21
 * lacks. On 21 this test does, also in the code for other systems.
 */
class LinkageTest {
    private static final int VERSION_OFFSET = 4;

    /** {@code Memory} asks for the version before it calls this. */
    private static final String USED_ONLY_AFTER_21 =
            "java.lang.foreign.ValueLayout.varHandle()Ljava/lang/invoke/VarHandle;";

    // The tags of the constant pool.
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

    private static List<ClassReader> classes() throws IOException, URISyntaxException {
        Path root = Path.of(
                Engine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<ClassReader> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                classes.add(new ClassReader(Files.readAllBytes(file)));
            }
        }
        assertFalse(classes.isEmpty());
        return classes;
    }

    @Test
    void classFilesAreOfJava21AndCarryNoPreviewMark() throws IOException, URISyntaxException {
        for (ClassReader file : classes()) {
            assertEquals(Opcodes.V21, file.readInt(VERSION_OFFSET), file.getClassName());
        }
    }

    @Test
    void theRunningJdkHasEveryMemberThatIsUsed() throws IOException, URISyntaxException, ClassNotFoundException {
        List<String> missing = new ArrayList<>();
        for (ClassReader file : classes()) {
            char[] buffer = new char[file.getMaxStringLength()];
            for (int item = 1; item < file.getItemCount(); item++) {
                int at = file.getItem(item);
                int tag = at == 0 ? 0 : file.readByte(at - 1);
                if (tag == CLASS && !file.getClassName().equals("module-info")) {
                    load(file.readUTF8(at, buffer));
                } else if (tag == FIELD || tag == METHOD || tag == INTERFACE_METHOD) {
                    Class<?> owner = load(file.readClass(at, buffer));
                    int nameAndType = file.getItem(file.readUnsignedShort(at + 2));
                    String member = file.readUTF8(nameAndType, buffer) + file.readUTF8(nameAndType + 2, buffer);
                    if (isChecked(owner) && membersOf(owner).noneMatch(member::equals)) {
                        missing.add(owner.getName() + "." + member);
                    }
                }
            }
        }
        missing.remove(USED_ONLY_AFTER_21);
        assertEquals(List.of(), missing);
    }

    private static Class<?> load(String internalName) throws ClassNotFoundException {
        return Class.forName(internalName.replace('/', '.'), false, LinkageTest.class.getClassLoader());
    }

    /** The methods of handles take any signature. */
    private static boolean isChecked(Class<?> owner) {
        return owner.getModule().isNamed()
                && !owner.isArray()
                && owner != MethodHandle.class
                && owner != VarHandle.class;
    }

    private static Stream<String> membersOf(Class<?> type) {
        Stream<Method> methods = Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()));
        return Stream.of(
                        methods.map(method -> method.getName() + Type.getMethodDescriptor(method)),
                        Stream.of(type.getDeclaredConstructors())
                                .map(made -> "<init>" + Type.getConstructorDescriptor(made)),
                        Stream.of(type.getFields()).map(field -> field.getName() + Type.getDescriptor(field.getType())))
                .flatMap(members -> members);
    }
}
