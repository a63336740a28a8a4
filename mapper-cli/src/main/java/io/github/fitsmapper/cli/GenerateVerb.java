package io.github.fitsmapper.cli;

import io.github.fitsmapper.cli.generate.Generator;
import io.github.fitsmapper.cli.generate.JavaNames;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Write the records that read and write files like these.",
        footer = {
            "  fits-mapper generate obs.fits --package org.example --name Observation \\",
            "      --out src/main/java",
            "  fits-mapper generate archive/ --name Spectrum",
            "  fits-mapper generate obs.fits --keywords 'AIRMASS,ESO DET*'"
        })
final class GenerateVerb implements Verb {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "FITS files of one kind, folders of them, their URLs, or - for standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "--strict", description = "Fail on a fault that is otherwise a warning.", order = 100)
    boolean strict;

    @Mixin
    Requests requests = new Requests();

    @Option(
            names = "--package",
            paramLabel = "P",
            description = "The package of the records. By default they have none.")
    String packageName = "";

    @Option(
            names = "--name",
            paramLabel = "N",
            description = "The record for the whole file. By default it is named after the files.")
    @Nullable
    String name;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The root of the sources. By default it is the current folder.")
    Path out = Path.of("");

    @Option(
            names = "--keywords",
            paramLabel = "KEY",
            split = ",",
            description = "Keywords to map beside the descriptive ones. * stands for any text.")
    List<String> keywords = new ArrayList<>();

    @Option(names = "--force", description = "Replace sources that exist with other content.")
    boolean force;

    GenerateVerb(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int run() {
        if (!packageName.isEmpty() && !JavaNames.isPackage(packageName)) {
            throw Failure.usage("--package " + packageName + " is not a Java package, such as org.example.");
        }
        if (name != null && !JavaNames.isType(name)) {
            throw Failure.usage("--name " + name + " cannot name a Java record, as Observation can.");
        }
        Map<Path, byte[]> sources = new LinkedHashMap<>();
        try (ArchiveFiles archive = new ArchiveFiles(files, requests.options().withStrict(strict), terminal)) {
            String product = name != null ? name : JavaNames.camel(archive.title("Product"), "Fits") + "File";
            Generator.Request request = new Generator.Request(packageName, product, archive.example(), keywords);
            Path folder = out.resolve(packageName.replace('.', '/'));
            Failure.guard(Input.label(files.get(0)), () -> Generator.sources(archive, request, terminal::warning))
                    .forEach((type, source) ->
                            sources.put(folder.resolve(type + ".java"), source.getBytes(StandardCharsets.UTF_8)));
        }
        OutputFiles.write(sources, force, terminal);
        terminal.flush();
        return 0;
    }
}
