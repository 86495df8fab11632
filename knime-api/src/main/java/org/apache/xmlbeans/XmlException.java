package org.apache.xmlbeans;

public class XmlException extends Exception {
    private static final long serialVersionUID = 1L;
}
