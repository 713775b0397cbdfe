package io.coppice.circuit.internal.files;

/** The parts of a file's name. */
public final class FileNames {
    private static final String GZIP_ENDING = ".gz";

    private FileNames() {}

    static boolean hasGzipEnding(String fileName) {
        int length = GZIP_ENDING.length();
        return fileName.regionMatches(true, fileName.length() - length, GZIP_ENDING, 0, length);
    }

    /** Returns a file's name without its folders and endings. */
    public static String stem(String fileName) {
        String name = withoutGzipEnding(fileName);
        int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
        int dot = name.lastIndexOf('.');
        return name.substring(start, dot > start ? dot : name.length());
    }

    public static String withoutGzipEnding(String fileName) {
        return hasGzipEnding(fileName) ? fileName.substring(0, fileName.length() - GZIP_ENDING.length()) : fileName;
    }
}
