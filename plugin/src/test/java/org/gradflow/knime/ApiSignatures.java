package org.gradflow.knime;

import static com.tngtech.archunit.core.domain.JavaModifier.ABSTRACT;
import static com.tngtech.archunit.core.domain.JavaModifier.FINAL;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What another program may rely on in a class, as one line for each promise. Additions only add lines. */
final class ApiSignatures {
    private ApiSignatures() {}

    static SortedSet<String> of(Iterable<JavaClass> types) {
        SortedSet<String> lines = new TreeSet<>();
        for (JavaClass type : types) {
            if (isVisible(type)) {
                promises(type).forEach(promise -> lines.add(shorten(type.getName() + ": " + promise)));
            }
        }
        return lines;
    }

    private static Stream<String> promises(JavaClass type) {
        Stream.Builder<String> promises = Stream.builder();
        promises.add(type.isInterface() ? "interface" : "class");
        Stream.concat(type.getRawSuperclass().stream(), type.getRawInterfaces().stream())
                .filter(parent -> !parent.isEquivalentTo(Object.class))
                .filter(parent -> !isOurs(parent) || isVisible(parent))
                .forEach(parent -> promises.add("is a " + parent.getName()));
        if (isExtensible(type)) {
            // One line, so that a new abstract method, which breaks every implementation, changes it.
            promises.add("is implemented with "
                    + type.getAllMethods().stream()
                            .filter(method -> isOurs(method.getOwner()))
                            .filter(method -> method.getModifiers().contains(ABSTRACT))
                            .map(ApiSignatures::call)
                            .distinct()
                            .sorted()
                            .collect(joining(", ", "[", "]")));
        }
        Stream.of(type.getConstructors(), type.getAllMethods(), type.getAllFields())
                .flatMap(Set::stream)
                .filter(member -> isOurs(member.getOwner()) && isVisible(member.getModifiers()))
                .forEach(member -> promises.add(signature(member)));
        return promises.build();
    }

    private static String signature(JavaMember member) {
        String modifiers = (member.getModifiers().contains(PUBLIC) ? "" : "protected ")
                + (member.getModifiers().contains(STATIC) ? "static " : "");
        if (member instanceof JavaField field) {
            return modifiers + field.getType().getName() + " " + field.getName();
        }
        JavaCodeUnit unit = (JavaCodeUnit) member;
        return modifiers
                + (unit.isConstructor() ? "" : unit.getReturnType().getName() + " ")
                + call(unit)
                + unit.getExceptionTypes().stream()
                        .map(thrown -> " throws " + thrown.getName())
                        .sorted()
                        .collect(joining());
    }

    private static String call(JavaCodeUnit unit) {
        return (unit.isConstructor() ? "new" : unit.getName())
                + unit.getParameterTypes().stream().map(JavaType::getName).collect(joining(", ", "(", ")"));
    }

    private static boolean isExtensible(JavaClass type) {
        return type.isInterface()
                ? !type.reflect().isSealed()
                : !type.getModifiers().contains(FINAL)
                        && type.getConstructors().stream().anyMatch(made -> isVisible(made.getModifiers()));
    }

    private static boolean isOurs(JavaClass type) {
        return type.getPackageName().startsWith("org.gradflow");
    }

    private static boolean isVisible(JavaClass type) {
        return isVisible(type.getModifiers())
                && type.getEnclosingClass().map(ApiSignatures::isVisible).orElse(true);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return (modifiers.contains(PUBLIC) || modifiers.contains(PROTECTED)) && !modifiers.contains(SYNTHETIC);
    }

    private static String shorten(String line) {
        return line.replaceAll("\\[L([^;]+);", "$1[]")
                .replaceAll("\\[D\\b", "double[]")
                .replaceAll("\\[B\\b", "byte[]")
                .replace("org.gradflow.", "")
                .replace("java.lang.", "");
    }
}
