package org.gradflow.solver.internal.codelet;

import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the class of a {@link Schedule}. Its methods have no branches. */
final class Emitter {
    /** HotSpot does not compile a method of more bytes. */
    private static final int HUGE = 8000;

    private static final String OBJECT = Type.getInternalName(Object.class);
    private static final String SUPPORT = Type.getInternalName(Support.class);

    private final Method method;
    private final Schedule schedule;
    private final String name;
    private final Type[] parameters;

    /** By parameter: its local variable. The one after them holds the array through which parts hand values on. */
    private final int[] slots;

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private int longest;

    Emitter(Method method, Schedule schedule) {
        this.method = method;
        this.schedule = schedule;
        name = Type.getInternalName(Codelet.class) + "$"
                + method.getDeclaringClass().getSimpleName();
        parameters = Type.getArgumentTypes(method);
        slots = new int[parameters.length + 1];
        slots[0] = 1;
        for (int i = 0; i < parameters.length; i++) {
            slots[i + 1] = slots[i] + parameters[i].getSize();
        }
    }

    /** Empty if a method has become too long to be compiled. */
    Optional<byte[]> classFile() {
        String[] interfaces = {Type.getInternalName(method.getDeclaringClass())};
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, OBJECT, interfaces);
        MethodVisitor constructor = begin(Opcodes.ACC_PUBLIC, "<init>", "()V");
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor, Type.VOID_TYPE);
        MethodVisitor entry = begin(Opcodes.ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method));
        if (schedule.parts.size() == 1) {
            new Part(entry, 0).write();
        } else {
            callParts(entry);
        }
        end(entry, Type.getReturnType(method));
        return longest < HUGE ? Optional.of(writer.toByteArray()) : Optional.empty();
    }

    private void callParts(MethodVisitor entry) {
        push(entry, schedule.handedOn.size());
        entry.visitMethodInsn(Opcodes.INVOKESTATIC, SUPPORT, "room", "(I)[D", false);
        entry.visitVarInsn(Opcodes.ASTORE, slots[parameters.length]);
        Type[] arguments = Arrays.copyOf(parameters, parameters.length + 1);
        arguments[parameters.length] = Type.getType(double[].class);
        for (int part = 0; part < schedule.parts.size(); part++) {
            Type result = part == schedule.parts.size() - 1 ? Type.getReturnType(method) : Type.VOID_TYPE;
            String descriptor = Type.getMethodDescriptor(result, arguments);
            MethodVisitor code = begin(Opcodes.ACC_PRIVATE, "part" + part, descriptor);
            new Part(code, part).write();
            end(code, result);
            entry.visitVarInsn(Opcodes.ALOAD, 0);
            for (int i = 0; i < arguments.length; i++) {
                entry.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), slots[i]);
            }
            entry.visitMethodInsn(Opcodes.INVOKESPECIAL, name, "part" + part, descriptor, false);
        }
    }

    private MethodVisitor begin(int access, String methodName, String descriptor) {
        MethodVisitor code = writer.visitMethod(access, methodName, descriptor, null, null);
        code.visitCode();
        return code;
    }

    private void end(MethodVisitor code, Type result) {
        code.visitInsn(result.getOpcode(Opcodes.IRETURN));
        Label after = new Label();
        code.visitLabel(after);
        longest = Math.max(longest, after.getOffset());
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    private static void push(MethodVisitor code, int number) {
        if (number == (short) number) {
            code.visitIntInsn(number == (byte) number ? Opcodes.BIPUSH : Opcodes.SIPUSH, number);
        } else {
            code.visitLdcInsn(number);
        }
    }

    /** One method. A value stays in a local variable from its first use to its last. */
    private final class Part {
        private final MethodVisitor code;
        private final int index;
        private final Map<Value, Integer> usesLeft = new HashMap<>();
        private final Map<Value, Integer> locals = new HashMap<>();
        private final Deque<Integer> free = new ArrayDeque<>();
        private int unused = slots[parameters.length] + 1;

        Part(MethodVisitor code, int index) {
            this.code = code;
            this.index = index;
            for (Value read : schedule.reads(index)) {
                usesLeft.put(read, usesLeft.getOrDefault(read, 0) + 1);
            }
        }

        void write() {
            for (Value statement : schedule.parts.get(index)) {
                Integer place = schedule.handedOn.get(statement);
                if (statement.kind == Value.Kind.STORE) {
                    address(statement.parameter, statement.index);
                    use(statement.operands[0]);
                    code.visitInsn(Opcodes.DASTORE);
                } else if (place == null) {
                    compute(statement);
                    keep(statement);
                } else {
                    address(parameters.length, place);
                    compute(statement);
                    keepCopy(statement);
                    code.visitInsn(Opcodes.DASTORE);
                }
            }
            if (index == schedule.parts.size() - 1 && method.getReturnType() == double.class) {
                use(schedule.result);
            }
        }

        /** Puts a value on the stack. */
        private void use(Value value) {
            if (!schedule.isRead(value)) {
                compute(value);
                return;
            }
            int left = usesLeft.getOrDefault(value, 0) - 1;
            usesLeft.put(value, left);
            Integer local = locals.get(value);
            if (local != null) {
                code.visitVarInsn(Opcodes.DLOAD, local);
                if (left == 0) {
                    free.push(local);
                }
                return;
            }
            Integer place = schedule.handedOn.get(value);
            address(place == null ? value.parameter : parameters.length, place == null ? value.index : place);
            code.visitInsn(Opcodes.DALOAD);
            keepCopy(value);
        }

        private void compute(Value value) {
            for (Value operand : value.operands) {
                use(operand);
            }
            switch (value.kind) {
                case CONSTANT -> code.visitLdcInsn(value.constant);
                case NUMBER -> code.visitVarInsn(Opcodes.DLOAD, slots[value.parameter]);
                case LOAD -> {
                    address(value.parameter, value.index);
                    code.visitInsn(Opcodes.DALOAD);
                }
                case PLUS -> code.visitInsn(Opcodes.DADD);
                case MINUS -> code.visitInsn(Opcodes.DSUB);
                case TIMES -> code.visitInsn(Opcodes.DMUL);
                case OVER -> code.visitInsn(Opcodes.DDIV);
                case NEGATIVE -> code.visitInsn(Opcodes.DNEG);
                case MIN -> call("min", "(DD)D");
                case MAX -> call("max", "(DD)D");
                case IF_POSITIVE -> call("ifPositive", "(DDD)D");
                case NOW -> code.visitInsn(Opcodes.NOP);
                case STORE -> throw new IllegalStateException("A store has no value");
            }
        }

        private void call(String function, String descriptor) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, SUPPORT, function, descriptor, false);
        }

        private void address(int parameter, int place) {
            code.visitVarInsn(Opcodes.ALOAD, slots[parameter]);
            push(code, place);
            if (parameter + 1 < parameters.length && parameters[parameter + 1].getSort() == Type.INT) {
                code.visitVarInsn(Opcodes.ILOAD, slots[parameter + 1]);
                code.visitInsn(Opcodes.IADD);
            }
        }

        /** Keeps the value on top of the stack, if this part needs it again, and leaves it there. */
        private void keepCopy(Value value) {
            if (usesLeft.getOrDefault(value, 0) > 0) {
                code.visitInsn(Opcodes.DUP2);
                keep(value);
            }
        }

        private void keep(Value value) {
            if (free.isEmpty()) {
                free.push(unused);
                unused += 2;
            }
            int local = free.pop();
            locals.put(value, local);
            code.visitVarInsn(Opcodes.DSTORE, local);
        }
    }
}
