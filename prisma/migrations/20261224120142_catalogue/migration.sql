-- AlterTable
ALTER TABLE "Mission" ADD COLUMN     "catalogueHash" TEXT,
ADD COLUMN     "vehicleId" TEXT;

-- CreateTable
CREATE TABLE "Vehicle" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "editNumber" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Vehicle_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CatalogueEntry" (
    "vehicleId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "entry" JSON NOT NULL,
    "restrictedTo" TEXT[],
    "folded" TEXT NOT NULL,
    "words" TEXT NOT NULL,

    CONSTRAINT "CatalogueEntry_pkey" PRIMARY KEY ("vehicleId","name")
);

-- CreateTable
CREATE TABLE "CatalogueChange" (
    "id" TEXT NOT NULL,
    "vehicleId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "authorName" TEXT NOT NULL,
    "note" TEXT NOT NULL,
    "added" INTEGER NOT NULL,
    "changed" INTEGER NOT NULL,
    "removed" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CatalogueChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EntryChange" (
    "changeId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "before" JSON,
    "after" JSON,

    CONSTRAINT "EntryChange_pkey" PRIMARY KEY ("changeId","name")
);

-- CreateIndex
CREATE UNIQUE INDEX "Vehicle_name_key" ON "Vehicle"("name");

-- CreateIndex
CREATE UNIQUE INDEX "CatalogueChange_vehicleId_number_key" ON "CatalogueChange"("vehicleId", "number");

-- CreateIndex
CREATE INDEX "EntryChange_name_idx" ON "EntryChange"("name");

-- CreateIndex
CREATE INDEX "Mission_vehicleId_idx" ON "Mission"("vehicleId");

-- AddForeignKey
ALTER TABLE "CatalogueEntry" ADD CONSTRAINT "CatalogueEntry_vehicleId_fkey" FOREIGN KEY ("vehicleId") REFERENCES "Vehicle"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CatalogueChange" ADD CONSTRAINT "CatalogueChange_vehicleId_fkey" FOREIGN KEY ("vehicleId") REFERENCES "Vehicle"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EntryChange" ADD CONSTRAINT "EntryChange_changeId_fkey" FOREIGN KEY ("changeId") REFERENCES "CatalogueChange"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mission" ADD CONSTRAINT "Mission_vehicleId_fkey" FOREIGN KEY ("vehicleId") REFERENCES "Vehicle"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mission" ADD CONSTRAINT "Mission_catalogueHash_fkey" FOREIGN KEY ("catalogueHash") REFERENCES "ParameterList"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "CatalogueChange" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "EntryChange" EXECUTE FUNCTION refuse_change();
