package org.knime.core.webui.data;

public final class RpcDataService {
    public static native RpcDataServiceBuilder builder();

    public static final class RpcDataServiceBuilder {
        public native RpcDataServiceBuilder addService(String name, Object handler);

        public native RpcDataServiceBuilder onDeactivate(Runnable deactivate);

        public native RpcDataService build();
    }
}
