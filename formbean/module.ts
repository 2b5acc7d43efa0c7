/** Defines the services that forms use. */
export class FormBeanModule {}
