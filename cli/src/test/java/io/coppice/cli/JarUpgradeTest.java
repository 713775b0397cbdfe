package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class JarUpgradeTest {
    @Test
    void picoclisClassesBecomeNewEnoughForTheCacheAndStillVerify(@TempDir Path folder)
            throws IOException, URISyntaxException {
        Path original = Path.of(CommandLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path jar = Files.copy(original, folder.resolve("picocli.jar"));
        JarUpgrade.main(new String[] {jar.toString()});
        try (ZipFile before = new ZipFile(original.toFile());
                ZipFile after = new ZipFile(jar.toFile())) {
            assertEquals(before.size(), after.size());
            for (ZipEntry entry : after.stream()
                    .filter(each -> each.getName().endsWith(".class"))
                    .toList()) {
                byte[] bytes = after.getInputStream(entry).readAllBytes();
                assertTrue(ClassFile.of().parse(bytes).majorVersion() >= ClassFile.JAVA_8_VERSION);
                assertEquals(List.of(), ClassFile.of().verify(bytes), entry.getName());
            }
        }
    }
}
